import type { Host, OutputStream } from "./host.js";

/** Whether the stream understands colours and cursor movement. */
export function takesEscapes(stream: OutputStream, env: Host["env"]): boolean {
  return stream.terminal !== undefined && env.TERM !== "dumb";
}

export function usesColor(stream: OutputStream, env: Host["env"]): boolean {
  if (env.NO_COLOR) return false;
  if (env.FORCE_COLOR) return env.FORCE_COLOR !== "0" && env.FORCE_COLOR !== "false";
  return takesEscapes(stream, env);
}

import { onTestFinished } from "vitest";
import { strop, workspace } from "../../support/cli.js";
import { SCHEMA, startConnect, startGrpc } from "./servers.js";

/** A folder with the schema, and a server that closes when the running test ends. */
export async function serve(kind: string, { files = {}, ...options } = {}) {
  const cwd = workspace({ ...SCHEMA, ...files });
  const server = kind === "grpc-js" ? await startGrpc(cwd) : await startConnect(kind, options);
  onTestFinished(server.close);
  const curl = (args: string[], more = {}) => strop(["curl", ...args], { cwd, ...more });
  const call = (method: string, args: string[] = [], more = {}) =>
    curl([`${server.url}/echo.Echo/${method}`, ...args], more);
  return { ...server, cwd, curl, call };
}

export function printed(...messages: object[]) {
  return { exit: 0, stdout: messages.map((message) => `${JSON.stringify(message, null, 2)}\n`).join(""), stderr: "" };
}

import { spawn } from "node:child_process";
import type { Environment } from "../../system/environment.js";

/** None goes through a shell, so the URL stays one argument. */
const OPENERS: Partial<Record<NodeJS.Platform, readonly string[]>> = {
  darwin: ["open"],
  win32: ["rundll32", "url.dll,FileProtocolHandler"],
};

/** Resolves to whether a program could be started for it. */
export function openInBrowser(url: string, env: Environment): Promise<boolean> {
  const [program = "xdg-open", ...args] = OPENERS[process.platform] ?? [];
  const child = spawn(program, [...args, url], { env, stdio: "ignore", detached: true });
  child.unref();
  return new Promise((resolve) => child.on("spawn", () => resolve(true)).on("error", () => resolve(false)));
}

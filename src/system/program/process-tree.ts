// Plugins often run behind a launcher, such as `go run` or `npx`, so stopping one means stopping all that it started.
import { type ChildProcess, spawnSync } from "node:child_process";

/** Whether to start a program as the leader of a process group. */
export const USES_GROUPS: boolean = process.platform !== "win32";

/** A group of its own does not get the terminal's signals, so they are passed on. */
const ENDING_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT"] as const;
const running = new Set<ChildProcess>();

export function killTree({ pid }: ChildProcess, signal: NodeJS.Signals = "SIGKILL"): void {
  if (pid === undefined) return;
  try {
    if (USES_GROUPS) process.kill(-pid, signal);
    else spawnSync("taskkill", ["/pid", String(pid), "/t", "/f"], { windowsHide: true });
  } catch {
    // It has ended already.
  }
}

/** Makes a signal that ends this process end the child's too. */
export function tieToThisProcess(child: ChildProcess): void {
  if (!USES_GROUPS) return;
  if (running.size === 0) for (const signal of ENDING_SIGNALS) process.prependListener(signal, passOn);
  running.add(child);
  child.once("close", () => {
    running.delete(child);
    if (running.size === 0) stopListening();
  });
}

function passOn(signal: NodeJS.Signals): void {
  for (const child of running) killTree(child, signal);
  stopListening();
  // A program that uses the library may handle the signal itself, and is about to.
  if (process.listenerCount(signal) === 0) process.kill(process.pid, signal);
}

function stopListening(): void {
  for (const signal of ENDING_SIGNALS) process.off(signal, passOn);
}

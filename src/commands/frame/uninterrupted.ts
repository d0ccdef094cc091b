import { setImmediate } from "node:timers/promises";

export const ENDING_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** Holds Ctrl-C and its like back until the files are written, so that none is left half done or lying about. */
export async function uninterrupted<Result>(write: () => Result): Promise<Result> {
  let held: NodeJS.Signals | undefined;
  const hold = (signal: NodeJS.Signals): void => {
    held ??= signal;
  };
  for (const signal of ENDING_SIGNALS) process.on(signal, hold);
  try {
    return write();
  } finally {
    // A signal is delivered when the event loop polls, which it surely does between two turns.
    await setImmediate();
    await setImmediate();
    for (const signal of ENDING_SIGNALS) process.off(signal, hold);
    if (held) process.kill(process.pid, held);
  }
}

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
    await signalsDelivered();
    for (const signal of ENDING_SIGNALS) process.off(signal, hold);
    if (held) process.kill(process.pid, held);
  }
}

/** A signal that is on its way is lost with its last listener. The event loop polls for it between two turns. */
export async function signalsDelivered(): Promise<void> {
  await setImmediate();
  await setImmediate();
}

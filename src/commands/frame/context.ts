import { setMaxListeners } from "node:events";
import { Failure } from "../../system/failure.js";
import type { FlagValues } from "./flags.js";
import type { GLOBAL_FLAGS } from "./global-flags.js";
import type { Host } from "./host.js";
import { createLog, type Log } from "./log.js";
import { ProgressLine } from "./progress.js";

/** The host, with what the global flags ask for. */
export interface Context extends Host {
  readonly log: Log;
  readonly offline: boolean;
  readonly noCache: boolean;
  /** When `--timeout` passes, as `Date.now()` tells time. */
  readonly deadline: number | undefined;
  /** Fires when the command ends, as it does at `--timeout`, to stop what it still waits for. */
  readonly signal: AbortSignal;
  /** Updates the progress line, and throws once `--timeout` has passed: no timer fires during synchronous work. */
  progress(activity: string, done?: number, total?: number): void;
  /** Adds to the message of a timeout, until the returned function is called. */
  waitingFor(describe: () => string): () => void;
}

/** The longest delay that `setTimeout` takes. */
export const LONGEST_TIMER = 2 ** 31 - 1;

export async function withContext<Result>(
  host: Host,
  { timeout, logFormat, debug, offline, noCache }: Omit<FlagValues<typeof GLOBAL_FLAGS>, "help" | "verbose">,
  work: (context: Context) => Promise<Result>,
): Promise<Result> {
  const started = Date.now();
  const awaited = new Set<() => string>();
  const timedOut = (): Failure => {
    const details = new Set([...awaited].map((describe) => describe()));
    return new Failure(["timed out; allow more time with --timeout", ...details].join("\n"));
  };
  const line = new ProgressLine(host);
  const sharedHost = { ...host, stdout: line.around(host.stdout), stderr: line.around(host.stderr) };
  const log = createLog(sharedHost, logFormat, debug);
  let lastActivity: string | undefined;

  function progress(activity: string, done?: number, total?: number): void {
    host.stop?.throwIfAborted();
    const elapsed = Date.now() - started;
    if (timeout !== 0 && elapsed + 1 > timeout) throw timedOut();
    if (activity !== lastActivity) log.debug(`${elapsed} ms: ${activity}`);
    lastActivity = activity;
    line.show(activity, done, total);
  }

  function waitingFor(describe: () => string): () => void {
    awaited.add(describe);
    return () => void awaited.delete(describe);
  }

  const deadline = timeout !== 0 && timeout <= LONGEST_TIMER ? started + timeout : undefined;
  const ended = new AbortController();
  // Each download and each running program listens.
  setMaxListeners(0, ended.signal);
  host.stop?.addEventListener("abort", () => ended.abort(), { signal: ended.signal });
  let timer: NodeJS.Timeout | undefined;
  const expiry = new Promise<never>((_, reject) => {
    if (deadline !== undefined) timer = setTimeout(() => reject(timedOut()), Math.max(timeout, 1));
  });
  try {
    return await Promise.race([
      work({ ...sharedHost, log, offline, noCache, deadline, progress, waitingFor, signal: ended.signal }),
      expiry,
    ]);
  } finally {
    clearTimeout(timer);
    ended.abort();
    line.clear();
    log.debug(`${Date.now() - started} ms: Finished`);
  }
}

import { sessionEngines } from "../../check/session.js";
import { recordSightings } from "../../engine/watch/record.js";
import type { Sightings } from "../../engine/watch/sightings.js";
import { Watcher } from "../../engine/watch/watcher.js";
import { cacheFolder } from "../../system/cache/folder.js";
import { Failure } from "../../system/failure.js";
import { nameOf } from "../../workspace/input/reference.js";
import { resolveReference } from "../../workspace/open/input.js";
import { EXIT_FAILURE, EXIT_FINDINGS, EXIT_OK } from "./command.js";
import type { Host, OutputStream } from "./host.js";
import type { Log } from "./log.js";
import { UsageFailure } from "./parse.js";
import { ENDING_SIGNALS, signalsDelivered } from "./uninterrupted.js";

export interface Watched {
  readonly inputs: readonly string[];
  readonly noCache: boolean;
  readonly log: Log;
  runOnce(host: Host): Promise<number>;
  describeFailure(error: unknown): string;
}

/** Runs a command again after every change that matters to it, until a signal ends that. */
export async function watch(watched: Watched, host: Host): Promise<number> {
  const { inputs, noCache, log } = watched;
  for (const input of inputs) checkWatchable(input || ".", host);
  const stopping = new AbortController();
  const stop = stopping.signal;
  const end = (): void => stopping.abort();
  function handleSignals(isHandling: boolean): void {
    for (const name of ENDING_SIGNALS) {
      if (!isHandling) process.off(name, end);
      else if (!process.listeners(name).includes(end)) process.on(name, end);
    }
  }
  const roundHost: Host = {
    ...host,
    stop,
    engineFor: sessionEngines({ ...host, noCache }),
    // No listener is called while a rule loops, so the signal must end the process by itself.
    async beforeCustomRules(): Promise<void> {
      await signalsDelivered();
      stop.throwIfAborted();
      handleSignals(false);
    },
    stdout: silencedBy(stop, host.stdout),
    stderr: silencedBy(stop, host.stderr),
    streamStdin: undefined,
    readStdin: () => Promise.reject(stdinRefusal()),
  };
  const watcher = new Watcher();
  handleSignals(true);
  try {
    for (let earlier: Sightings | undefined; !stop.aborted; ) {
      const recording = recordSightings(host.cwd, cacheFolder(host.env, host.cwd), earlier);
      const exitCode = await runRound(watched, roundHost).finally(recording.end);
      handleSignals(true);
      if (stop.aborted) break;
      if (host.stdout.isClosed?.()) return exitCode;
      earlier = exitCode === EXIT_FAILURE ? recording.withEarlier() : recording.seen;
      if (earlier.stamps.size === 0) throw new Failure(`${outcome(exitCode)} before there was anything to watch`);
      log.info(`${outcome(exitCode)}. Watching for changes; press Ctrl-C to stop.`);
      await watcher.nextChange(earlier, stop);
      if (!stop.aborted) log.info("Files changed. Running again.");
    }
    return EXIT_OK;
  } finally {
    watcher.close();
    handleSignals(false);
  }
}

/** Throws only for a mistake on the command line, which no edit could mend. */
async function runRound({ runOnce, describeFailure }: Watched, host: Host): Promise<number> {
  try {
    return await runOnce(host);
  } catch (error) {
    if (error instanceof UsageFailure) throw error;
    host.stderr.write(describeFailure(error));
    return EXIT_FAILURE;
  }
}

function checkWatchable(input: string, { cwd }: Host): void {
  const reference = resolveReference(input, cwd);
  if (reference.path === "-") throw stdinRefusal();
  if (reference.format === "git" || reference.format === "mod" || /^https?:\/\//.test(reference.path)) {
    throw new UsageFailure(`${nameOf(reference)}: --watch needs a local folder or file as its input`);
  }
}

function stdinRefusal(): Failure {
  return new UsageFailure("--watch cannot go with standard input, which can be read only once");
}

/** A round that was told to stop has nothing to report, least of all that it was stopped. */
function silencedBy(stop: AbortSignal, stream: OutputStream): OutputStream {
  return { ...stream, write: (data) => void (stop.aborted || stream.write(data)) };
}

function outcome(exitCode: number): string {
  return exitCode === EXIT_OK ? "Succeeded" : exitCode === EXIT_FINDINGS ? "Found problems" : "Failed";
}

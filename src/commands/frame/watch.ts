import { nextChange } from "../../engine/watch/next-change.js";
import { type Sightings, stampOf } from "../../engine/watch/sightings.js";
import { Failure } from "../../system/failure.js";
import { nameOf } from "../../workspace/input/reference.js";
import { resolveReference } from "../../workspace/open/input.js";
import { EXIT_FAILURE, EXIT_FINDINGS, EXIT_OK } from "./command.js";
import type { Host } from "./host.js";
import type { Log } from "./log.js";
import { UsageFailure } from "./parse.js";
import { ENDING_SIGNALS } from "./uninterrupted.js";
import { type Round, startRound, stdinRefusal } from "./watch-round.js";

/** Runs the command line again after every change that matters to it, until a signal ends that. */
export async function watch(args: readonly string[], inputs: readonly string[], host: Host, log: Log): Promise<number> {
  for (const input of inputs) checkWatchable(input || ".", host);
  const stop = new AbortController();
  const { signal } = stop;
  const end = (name: NodeJS.Signals): void => stop.abort(name);
  for (const name of ENDING_SIGNALS) process.on(name, end);
  try {
    let seen: Sightings | undefined;
    while (!signal.aborted) {
      const before = new Map([...(seen?.stamps.keys() ?? [])].map((path) => [path, stampOf(path)]));
      const round = await startRound(args, host, signal);
      if (signal.aborted || round.killedBy === "SIGINT") break;
      if (round.report?.isLast) return round.exitCode ?? EXIT_FAILURE;
      seen = sightingsAfter(round, before);
      if (seen.stamps.size === 0) throw new Failure(`${outcome(round)} before there was anything to watch`);
      log.info(`${outcome(round)}. Watching for changes; press Ctrl-C to stop.`);
      await nextChange(seen, signal);
      if (!signal.aborted) log.info("Files changed. Running again.");
    }
    return EXIT_OK;
  } finally {
    for (const name of ENDING_SIGNALS) process.off(name, end);
  }
}

function checkWatchable(input: string, { cwd }: Host): void {
  const reference = resolveReference(input, cwd);
  if (reference.path === "-") throw stdinRefusal();
  if (reference.format === "git" || reference.format === "mod" || /^https?:\/\//.test(reference.path)) {
    throw new UsageFailure(`${nameOf(reference)}: --watch needs a local folder or file as its input`);
  }
}

/** A round that failed may not have come to the file at fault, so what earlier rounds read still counts. */
function sightingsAfter({ report, exitCode }: Round, before: Map<string, string>): Sightings {
  if (!report) return { stamps: before, listings: new Map() };
  const { stamps, listings } = report.seen;
  return { stamps: exitCode === EXIT_FAILURE ? new Map([...before, ...stamps]) : stamps, listings };
}

function outcome({ exitCode, killedBy }: Round): string {
  if (killedBy) return `The run was ended by ${killedBy}`;
  return exitCode === EXIT_OK ? "Succeeded" : exitCode === EXIT_FINDINGS ? "Found problems" : "Failed";
}

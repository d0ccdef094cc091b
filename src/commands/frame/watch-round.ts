// One round of --watch is a process of its own, so nothing of an earlier round lingers, such as a rule module.
import { spawn } from "node:child_process";
import { once } from "node:events";
import type { Readable } from "node:stream";
import { buffer } from "node:stream/consumers";
import { deserialize, serialize } from "node:v8";
import { recordSightings } from "../../engine/watch/record.js";
import type { Sightings } from "../../engine/watch/sightings.js";
import { cacheFolder } from "../../system/cache/folder.js";
import { Failure } from "../../system/failure.js";
import { writeToDescriptor } from "../../system/output/descriptor.js";
import type { Host } from "./host.js";
import { UsageFailure } from "./parse.js";

export const ROUND_VARIABLE = "STROP_WATCH_ROUND";
const REPORT_DESCRIPTOR = 3;

interface Report {
  readonly seen: Sightings;
  /** No edit could make another round of any use. */
  readonly isLast: boolean;
}

export interface Round {
  /** Absent when a signal ended the round, and then so is the report. */
  readonly exitCode: number | undefined;
  readonly killedBy: NodeJS.Signals | undefined;
  readonly report: Report | undefined;
}

/** The round writes straight to this process's streams, so a terminal stays one. */
export async function startRound(args: readonly string[], host: Host, stop: AbortSignal): Promise<Round> {
  if (host.script === undefined) throw new Failure("--watch needs the strop command");
  const child = spawn(process.execPath, [...process.execArgv, host.script, ...args], {
    env: { ...host.env, [ROUND_VARIABLE]: "1" },
    stdio: ["ignore", "inherit", "inherit", "pipe"],
  });
  const passOn = (): void => void child.kill(stop.reason);
  stop.addEventListener("abort", passOn);
  try {
    const [bytes, [exitCode, killedBy]] = await Promise.all([
      buffer(child.stdio[REPORT_DESCRIPTOR] as Readable),
      once(child, "exit"),
    ]);
    const report = killedBy || bytes.length === 0 ? undefined : deserialize(bytes);
    return { exitCode: exitCode ?? undefined, killedBy: killedBy ?? undefined, report };
  } finally {
    stop.removeEventListener("abort", passOn);
  }
}

/** What the started process does. */
export async function beRound(host: Host, runOnce: (host: Host) => Promise<number>): Promise<number> {
  // A plugin may run Strop too.
  delete process.env[ROUND_VARIABLE];
  const seen = recordSightings(host.cwd, cacheFolder(host.env, host.cwd));
  let isMisused = false;
  process.once("exit", () => {
    const report: Report = { seen, isLast: isMisused || host.stdout.isClosed?.() === true };
    writeToDescriptor(REPORT_DESCRIPTOR, serialize(report));
  });
  try {
    return await runOnce({ ...host, streamStdin: undefined, readStdin: () => Promise.reject(stdinRefusal()) });
  } catch (error) {
    isMisused = error instanceof UsageFailure;
    throw error;
  }
}

export function stdinRefusal(): Failure {
  return new UsageFailure("--watch cannot go with standard input, which can be read only once");
}

// Runs a Node plugin with the code of `preload/` in its process, which notes what it reads and can keep it warm.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Command } from "../../config/gen/gen-config.js";
import { PRELOAD_SCRIPT } from "../../generated/preload-script.js";
import type { Environment } from "../../system/environment.js";
import { quietly } from "../../system/errors.js";
import { type ProgramOutput, runProgram } from "../../system/program/run.js";
import { type Fact, factOf } from "../cache/facts.js";
import type { PluginRun } from "../plugin.js";
import { type Note, type PreloadSettings, SETTINGS_VARIABLE } from "./protocol.js";
import type { NodeScript } from "./script.js";
import { WarmPool } from "./warm-pool.js";

export interface Preloaded {
  call(input: readonly Uint8Array[]): Promise<ProgramOutput>;
  /** Once all calls are answered. Gives what the responses depend on, if all of that is known. */
  finish(): Promise<Fact[] | undefined>;
  /** Leaves no process and no file behind. */
  discard(): void;
}

/** Nothing if there is no gain in it, or no temporary folder. */
export function openPreloaded(command: Command, { isRepeatable }: NodeScript, run: PluginRun): Preloaded | undefined {
  const { cache, env } = run;
  const staysWarm = isRepeatable && run.staysWarm === true;
  const folder = cache || staysWarm ? quietly(() => mkdtempSync(join(tmpdir(), "strop-plugin-"))) : undefined;
  if (folder === undefined) return undefined;
  const remove = (): void => quietly(() => rmSync(folder, { recursive: true, force: true }));
  const [script, notes] = [join(folder, "preload.cjs"), join(folder, "notes")];
  try {
    writeFileSync(script, PRELOAD_SCRIPT);
    writeFileSync(notes, "");
  } catch {
    return void remove();
  }

  const preloading = (serves: boolean): PluginRun => {
    const nodeOptions = env.NODE_OPTIONS;
    const settings: PreloadSettings = {
      script,
      notes: cache && notes,
      serves,
      cacheFolder: cache?.folder,
      nodeOptions,
    };
    const NODE_OPTIONS = `--require "${script.replace(/["\\]/g, "\\$&")}" ${nodeOptions ?? ""}`;
    return { ...run, env: { ...env, NODE_OPTIONS, [SETTINGS_VARIABLE]: JSON.stringify(settings) } };
  };
  // It may be a launcher, which runs before the preloaded code does.
  const program = factOf("stats", command[0]);
  const pool = staysWarm ? new WarmPool(command, preloading(true)) : undefined;
  return {
    call: async (input) => (await pool?.call(input)) ?? runProgram(command, input, cache ? preloading(false) : run),
    async finish() {
      await pool?.finish();
      const lines = quietly(() => readFileSync(notes, "utf8"));
      // A repeatable plugin reads the clock and loads addons, but is known not to depend on that.
      const facts = lines ? factsIn(lines, isRepeatable || cache?.vouched !== undefined, env) : undefined;
      return facts && [program, ...facts];
    },
    discard() {
      pool?.kill();
      remove();
    },
  };
}

function factsIn(lines: string, excusesUnseen: boolean, env: Environment): Fact[] | undefined {
  const facts: Fact[] = [];
  for (const line of lines.trimEnd().split("\n")) {
    const [kind, subject, state] = parseNote(line) ?? [];
    if (kind === undefined || subject === undefined || (kind === "unseen" && !excusesUnseen)) return undefined;
    if (kind !== "unseen") facts.push(state === undefined ? factOf(kind, subject, env) : [kind, subject, state]);
  }
  // What reads back its own writing may answer otherwise each time, as a counter does.
  const written = new Set(facts.flatMap(([kind, subject]) => (kind === "written" ? subject : [])));
  return facts.some(([kind, subject]) => kind === "content" && written.has(subject)) ? undefined : facts;
}

function parseNote(line: string): Note | undefined {
  try {
    return JSON.parse(line) as Note;
  } catch {
    return undefined;
  }
}

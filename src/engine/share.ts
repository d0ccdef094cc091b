// One thread's share of the work. Threads take runs of targets from a common counter until none is left.
import { claimsOf } from "../compiler/claims.js";
import type { File } from "../compiler/schema/model.js";
import { CompileStream, neighbourhoodOf } from "../compiler/stream.js";
import { ModuleSources } from "../workspace/sources.js";
import { fileWorkOf } from "./file-work.js";
import type { FileResult, Work } from "./job.js";
import type { Read } from "./recording-sources.js";

/** Short enough that threads finish together, long enough that messages between them are few. */
const MIN_RUN = 50;
const MAX_RUN = 2000;

export interface Task extends Work {
  readonly needsFingerprints: boolean;
  readonly runs: readonly (readonly string[])[];
  /** Shared by the threads: the index of the next run. */
  readonly nextRun: Int32Array;
}

export interface RunResults {
  /** Of the run's targets, and of their imports that are no targets. */
  readonly files: readonly FileResult[];
  /** These two are filled if the task needs fingerprints. */
  readonly reads: readonly Read[];
  /** What every file depends on without importing it: descriptor.proto and its imports. */
  readonly sharedPaths: readonly string[];
}

/** Cuts sorted paths into runs, between neighbourhoods where it can. */
export function splitIntoRuns(paths: readonly string[]): string[][] {
  const runs: string[][] = [];
  let run: string[] = [];
  for (const path of paths) {
    const isElsewhere = run.length >= MIN_RUN && neighbourhoodOf(path) !== neighbourhoodOf(run.at(-1) ?? "");
    if (runs.length === 0 || isElsewhere || run.length >= MAX_RUN) {
      run = [];
      runs.push(run);
    }
    run.push(path);
  }
  // The longest go first, so that no thread is left alone with one at the end.
  return runs.sort((a, b) => b.length - a.length);
}

/** Yields the results of each run; or nothing, and stops, at an error. */
export async function* workOn(task: Task): AsyncGenerator<RunResults | undefined> {
  const { modules, targets, runs, nextRun } = task;
  const recording = task.needsFingerprints
    ? new (await import("./recording-sources.js")).RecordingSources(modules, targets)
    : undefined;
  const sources = recording ?? new ModuleSources(modules, targets);
  const stream = new CompileStream(
    targets.map(({ path }) => path),
    sources,
  );
  const sharedReads = recording?.takeReads() ?? [];
  const sharedPaths = sharedReads.map(([path]) => path);
  const work = await fileWorkOf(task);
  const seenImports = new Set<string>();
  const takeRun = (): readonly string[] | undefined => runs[Atomics.add(nextRun, 0, 1)];
  for (let run = takeRun(); run; run = takeRun()) {
    const results: FileResult[] = [];
    for (const path of run) {
      const target = stream.compile(path);
      if (target === undefined || sources.hasAmbiguousImport) {
        Atomics.store(nextRun, 0, runs.length);
        yield undefined;
        return;
      }
      for (const file of withNewImports(target, seenImports)) {
        const imports = file.imports.map((imported) => imported.path);
        results.push({ path: file.path, imports, claims: claimsOf(file), ...(await work(file)) });
      }
    }
    yield { files: results, reads: [...sharedReads.splice(0), ...(recording?.takeReads() ?? [])], sharedPaths };
  }
}

function withNewImports(target: File, seen: Set<string>): File[] {
  const files = [target];
  for (const { imports } of files) {
    for (const { file } of imports) {
      if (!file?.isImport || seen.has(file.path)) continue;
      seen.add(file.path);
      files.push(file);
    }
  }
  return files;
}

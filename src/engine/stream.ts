// The fast path for large workspaces: compile a file, use it, forget it, on every core. It gives up at any error, and
// leaves the telling to a whole compilation.
import { availableParallelism } from "node:os";
import { haveClash } from "../compiler/claims.js";
import { dependenciesFirst } from "../compiler/schema/import-order.js";
import { observing } from "../system/disk-observer.js";
import { warnOfUndeclaredImports } from "../workspace/import-problems.js";
import { findFiles } from "../workspace/module-files.js";
import { importableModules } from "../workspace/sources.js";
import type { SelectedInput } from "./inputs.js";
import type { FileResult, Job, JobValues, Work } from "./job.js";
import { packTask } from "./portable-task.js";
import { type RunResults, splitIntoRuns, type Task, workOn } from "./share.js";
import type { Thread } from "./thread.js";

/** A thread must load and warm up its own code, which fewer files do not repay. */
const FILES_PER_THREAD = 1500;
const MAX_THREADS = 6;

export interface StreamOptions {
  /** The program's file, to start threads from. */
  readonly script?: string | undefined;
  /** Where to keep the results of a lint job for the next run. */
  readonly cacheFolder?: string | undefined;
  readonly onProgress?: ((done: number, total: number) => void) | undefined;
}

/** Does a job on the targets and their imports, and gives the results in image order; or nothing at an error. */
export async function streamTargets<Kind extends Job["kind"]>(
  { workspace, targets }: Pick<SelectedInput, "workspace" | "targets">,
  job: Job & { readonly kind: Kind },
  options: StreamOptions,
): Promise<FileResult<JobValues[Kind]>[] | undefined> {
  const work = { job, modules: importableModules(workspace), targets };
  const folder = job.kind === "lint" ? options.cacheFolder : undefined;
  const cache =
    folder === undefined ? undefined : new (await import("./result-cache.js")).ResultCache(folder, workspace, work);
  const results: Map<string, FileResult> = cache?.load() ?? new Map();
  const paths = targets.map(({ path }) => path);
  const runs = splitIntoRuns(paths.filter((path) => !results.has(path)));
  const nextRun = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
  const task = { ...work, runs, nextRun, needsFingerprints: cache !== undefined };
  const compiledPackages = new Set<string>();
  function keep({ files, reads, sharedPaths }: RunResults): void {
    for (const result of files) {
      results.set(result.path, result);
      compiledPackages.add(result.claims[0]);
    }
    cache?.note(reads, sharedPaths);
  }
  if (runs.length > 0 && !(await runTask(task, keep, options))) return undefined;

  const ordered = inImageOrder(paths, results);
  if (!ordered) return undefined;
  const claims = ordered.map((result) => result.claims);
  if (haveClash(claims, compiledPackages)) return undefined;
  if (observing.disk) lookAtImports(work, ordered);
  warnOfUndeclaredImports(workspace, targets, () => new Map(ordered.map(({ path, imports }) => [path, imports])));
  cache?.save(ordered as FileResult<JobValues["lint"]>[]);
  return ordered as FileResult<JobValues[Kind]>[];
}

/** --watch hears only of this thread's reads, and of the targets by their listing. */
function lookAtImports({ modules, targets }: Work, results: readonly FileResult[]): void {
  const listed = new Set(targets.map(({ path }) => path));
  for (const { path } of results) if (!listed.has(path)) findFiles(modules, path);
}

/** Tells whether every file was sound. */
async function runTask(
  task: Task,
  keep: (run: RunResults) => void,
  { script, onProgress }: StreamOptions,
): Promise<boolean> {
  let runsLeft = task.runs.length;
  let hasFailed = false;
  const { promise: finished, resolve: finish } = deferred();
  function accept(run: RunResults | undefined): void {
    if (run) keep(run);
    hasFailed ||= run === undefined;
    if (--runsLeft === 0 || hasFailed) finish();
  }

  const total = task.runs.reduce((sum, run) => sum + run.length, 0);
  const threads = script === undefined ? [] : await startThreads(script, task, total, accept);
  try {
    for await (const run of workOn(task)) {
      accept(run);
      const runsTaken = Atomics.load(task.nextRun, 0);
      onProgress?.(
        task.runs.slice(0, runsTaken).reduce((sum, taken) => sum + taken.length, 0),
        total,
      );
    }
    await Promise.race([finished, Promise.all(threads.map(({ ended }) => ended))]);
  } finally {
    for (const thread of threads) thread.stop();
  }
  return !hasFailed && runsLeft === 0;
}

async function startThreads(
  script: string,
  task: Task,
  files: number,
  onResults: (results: RunResults | undefined) => void,
): Promise<Thread[]> {
  const count =
    Math.min(availableParallelism(), MAX_THREADS, Math.floor(files / FILES_PER_THREAD), task.runs.length) - 1;
  if (count <= 0) return [];
  const { startThread } = await import("./thread.js");
  const portable = packTask(task);
  return Array.from({ length: count }, () => startThread(script, portable, onResults));
}

function deferred(): { promise: Promise<void>; resolve: () => void } {
  let resolve = (): void => {};
  const promise = new Promise<void>((settle) => {
    resolve = settle;
  });
  return { promise, resolve };
}

function inImageOrder(targets: readonly string[], results: ReadonlyMap<string, FileResult>): FileResult[] | undefined {
  const paths = dependenciesFirst(targets, (path, index) => results.get(path)?.imports[index]);
  return paths.every((path) => results.has(path)) ? paths.map((path) => results.get(path) as FileResult) : undefined;
}

// Gets jobs done: here if they are few, and on every core if they are many.
import { availableParallelism } from "node:os";
import { type Batches, inBatches, takeBatch } from "./batches.js";
import type { Task } from "./task.js";
import type { Thread } from "./threads/thread.js";
import { type Bench, type Job, type Outcome, Worker } from "./worker.js";

/** Fewer files are all kept, since the garbage collector does not matter yet. */
const FILES_WORTH_FORGETTING = 100;
/** A thread must load and warm up its own code, which fewer files do not repay. */
const FILES_PER_THREAD = 1500;
const MAX_THREADS = 6;
/** How long other events wait, such as the one that cancels the work. */
const TURN_MS = 20;

export interface WorkOptions {
  readonly signal?: AbortSignal | undefined;
  /** May throw, to end the work. */
  readonly onProgress?: ((done: number, total: number) => void) | undefined;
  /** Marks work in the background: it starts no thread, and between turns it waits for this. */
  readonly giveWay?: (() => Promise<unknown>) | undefined;
}

export interface Schedule extends WorkOptions {
  readonly bench: Bench;
  readonly tasks: readonly Task[];
  /** The program's file, to start threads from. */
  readonly script: string | undefined;
  accept(outcome: Outcome): void;
}

export async function doJobs(jobs: readonly Job[], schedule: Schedule): Promise<void> {
  if (jobs.length < FILES_WORTH_FORGETTING) return doInOrder(jobs, schedule);
  const open = new Set(jobs.map(({ path }) => path));
  const accept = (outcome: Outcome): void => {
    if (open.delete(outcome.path)) schedule.accept(outcome);
  };
  const shared = {
    batches: inBatches(jobs),
    next: new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT)),
  };
  const threads = await startThreads(shared, jobs.length, { ...schedule, accept });
  const worker = new Worker(schedule.bench, schedule.tasks);
  const pace = pacer(schedule, jobs.length);
  async function doBatch(batch: readonly Job[]): Promise<void> {
    for (const job of batch) {
      worker.moveTo(job.path);
      accept(await worker.do(job));
      await pace(jobs.length - open.size);
    }
  }
  try {
    for (let batch = takeBatch(shared); batch; batch = takeBatch(shared)) await doBatch(batch);
    for (const thread of threads) await thread.until(() => open.size === 0);
  } finally {
    for (const thread of threads) thread.stop();
  }
  // What a thread failed at fails here too, where the cause can be told.
  await doBatch(jobs.filter(({ path }) => open.has(path)));
}

/** Without threads or forgetting. */
export async function doInOrder(jobs: readonly Job[], schedule: Schedule): Promise<void> {
  const worker = new Worker(schedule.bench, schedule.tasks);
  const pace = pacer(schedule, jobs.length);
  for (const [index, job] of jobs.entries()) {
    schedule.accept(await worker.do(job));
    await pace(index + 1);
  }
}

function pacer(
  { signal, onProgress, giveWay }: WorkOptions,
  total: number,
): (done: number) => Promise<unknown> | undefined {
  let turnEnd = Date.now() + TURN_MS;
  return (done) => {
    signal?.throwIfAborted();
    onProgress?.(done, total);
    if (Date.now() < turnEnd) return undefined;
    turnEnd = Date.now() + TURN_MS;
    return new Promise((resolve) => setImmediate(resolve)).then(giveWay);
  };
}

async function startThreads(shared: Batches, files: number, schedule: Schedule): Promise<Thread[]> {
  const { script, giveWay } = schedule;
  const worthwhile = Math.min(MAX_THREADS, Math.floor(files / FILES_PER_THREAD), shared.batches.length);
  if (script === undefined || giveWay || worthwhile < 2) return [];
  const { startThreads } = await import("./threads/thread.js");
  return startThreads(script, Math.min(worthwhile, availableParallelism()) - 1, shared, schedule);
}

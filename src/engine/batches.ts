import { type Job, neighbourhoodOf } from "./worker.js";

/** Short enough that threads finish together, long enough that messages between them are few. */
const MIN_BATCH = 50;
const MAX_BATCH = 2000;

/** Threads take batches from a common counter until none is left. */
export interface Batches {
  readonly batches: readonly (readonly Job[])[];
  readonly next: Int32Array;
}

export function takeBatch({ batches, next }: Batches): readonly Job[] | undefined {
  return batches[Atomics.add(next, 0, 1)];
}

/** Cuts between neighbourhoods where it can. */
export function inBatches(jobs: readonly Job[]): Job[][] {
  const batches: Job[][] = [];
  let batch: Job[] = [];
  for (const job of jobs) {
    const isElsewhere =
      batch.length >= MIN_BATCH && neighbourhoodOf(job.path) !== neighbourhoodOf(batch.at(-1)?.path ?? "");
    if (batches.length === 0 || isElsewhere || batch.length >= MAX_BATCH) {
      batch = [];
      batches.push(batch);
    }
    batch.push(job);
  }
  // The longest go first, so that no thread is left alone with one at the end.
  return batches.sort((a, b) => b.length - a.length);
}

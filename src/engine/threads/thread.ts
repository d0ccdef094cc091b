import { realpathSync } from "node:fs";
import { parentPort, Worker as SystemThread, workerData } from "node:worker_threads";
import { Compiler } from "../../compiler/compiler.js";
import { tuneV8ForThreads } from "../../system/v8-settings.js";
import { type Batches, takeBatch } from "../batches.js";
import { type Reading, SnapshotFiles } from "../files.js";
import type { Task, TaskKind, TaskTable } from "../task.js";
import { type Bench, type Outcome, Worker } from "../worker.js";
import { THREAD_VARIABLE } from "./environment-mark.js";
import { type PortableFiles, packFiles, unpackFiles } from "./portable.js";

/** Room for a neighbourhood's files to die young. */
const YOUNG_GENERATION_MB = 96;

export interface Thread {
  /** Settles once this holds, or the thread has no more to give. What it failed at is just missing. */
  until(isDone: () => boolean): Promise<void>;
  stop(): void;
}

/** The side that starts the threads. */
interface Client {
  readonly bench: Bench;
  readonly tasks: readonly Task[];
  accept(outcome: Outcome): void;
}

interface Order extends Batches {
  readonly files: PortableFiles;
  readonly tasks: readonly (readonly [name: string, settings: unknown])[];
}

interface Delivery {
  readonly readings: readonly Reading[];
  readonly outcomes: readonly Outcome[];
}

export function startThreads(script: string, count: number, batches: Batches, client: Client): Thread[] {
  if (count === 0) return [];
  const tasks = client.tasks.map(({ kind, settings }) => [kind.name, settings] as const);
  const order: Order = { ...batches, files: packFiles(client.bench.files), tasks };
  return Array.from({ length: count }, () => startThread(script, order, client));
}

function startThread(script: string, order: Order, { bench, accept }: Client): Thread {
  const thread = new SystemThread(realpathSync(script), {
    workerData: order,
    // The launcher chooses its bytecode by the command.
    argv: process.argv.slice(2, 3),
    env: { [THREAD_VARIABLE]: "1" },
    resourceLimits: { maxYoungGenerationSizeMb: YOUNG_GENERATION_MB },
  });
  let hasEnded = false;
  let wake = (): void => {};
  const stop = (): void => {
    hasEnded = true;
    void thread.terminate();
    wake();
  };
  thread.on("message", ({ readings, outcomes }: Delivery) => {
    if (hasEnded) return;
    try {
      for (const reading of readings) bench.files.note(reading);
    } catch {
      // It saw a file in another state than this thread did, so its results belong to no snapshot.
      return stop();
    }
    for (const outcome of outcomes) accept(outcome);
    wake();
  });
  thread.on("error", () => {}).on("exit", stop);
  async function until(isDone: () => boolean): Promise<void> {
    while (!hasEnded && !isDone()) {
      await new Promise<void>((resolve) => {
        wake = resolve;
      });
    }
  }
  return { until, stop };
}

/** What the program does when it is started as a thread. */
export async function runThread(table: TaskTable): Promise<void> {
  // Not sooner, as V8 refuses bytecode that was saved under other flags.
  tuneV8ForThreads();
  const order: Order = workerData;
  const tasks = await Promise.all(
    order.tasks.map(async ([name, settings]) => ({ kind: (await table[name]?.()) as TaskKind, settings })),
  );
  const readings: Reading[] = [];
  const { modules, targets } = unpackFiles(order.files);
  const files = new SnapshotFiles(modules, targets, { onRead: (reading) => readings.push(reading) });
  const compiler = new Compiler(files);
  const worker = new Worker({ files, compiler: () => compiler }, tasks);
  for (let batch = takeBatch(order); batch; batch = takeBatch(order)) {
    const outcomes: Outcome[] = [];
    for (const job of batch) {
      worker.moveTo(job.path);
      outcomes.push(await worker.do(job));
    }
    parentPort?.postMessage({ readings: readings.splice(0), outcomes } satisfies Delivery, buffersOf(outcomes));
  }
}

/** Those that hold one value and nothing else can be handed over without a copy. */
function buffersOf(outcomes: readonly Outcome[]): ArrayBuffer[] {
  return outcomes.flatMap(({ values }) =>
    values.flatMap((value) =>
      value instanceof Uint8Array && value.length > 0 && value.length === value.buffer.byteLength
        ? [value.buffer as ArrayBuffer]
        : [],
    ),
  );
}

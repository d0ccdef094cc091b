import { realpathSync } from "node:fs";
import { parentPort, Worker, workerData } from "node:worker_threads";
import { tuneEngineForThreads } from "./engine-settings.js";
import { type PortableTask, unpackTask } from "./portable-task.js";
import { type RunResults, workOn } from "./share.js";
import { THREAD_VARIABLE } from "./thread-variable.js";

/** Room for a neighbourhood's files to die young. */
const YOUNG_GENERATION_MB = 96;

export interface Thread {
  /** Settles when the thread has no more to give. It never rejects: what is missing shows in the results. */
  readonly ended: Promise<void>;
  stop(): void;
}

export function startThread(
  script: string,
  task: PortableTask,
  onResults: (results: RunResults | undefined) => void,
): Thread {
  const worker = new Worker(realpathSync(script), {
    workerData: task,
    env: { [THREAD_VARIABLE]: "1" },
    resourceLimits: { maxYoungGenerationSizeMb: YOUNG_GENERATION_MB },
  });
  worker.on("message", onResults).on("error", () => {});
  return { ended: new Promise((resolve) => worker.on("exit", () => resolve())), stop: () => void worker.terminate() };
}

/** What the program does when it is started as a thread. */
export async function runThread(): Promise<void> {
  // Not sooner, as V8 refuses bytecode that was saved under other flags.
  tuneEngineForThreads();
  for await (const results of workOn(unpackTask(workerData))) {
    const buffers = results?.files.flatMap(({ value }) =>
      value instanceof Uint8Array ? [value.buffer as ArrayBuffer] : [],
    );
    parentPort?.postMessage(results, buffers);
  }
}

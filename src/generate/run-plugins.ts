import { setMaxListeners } from "node:events";
import { availableParallelism } from "node:os";
import pLimit from "p-limit";
import { blamedOn } from "../system/failure.js";
import type { ProgramContext, ProgramRun } from "../system/program/context.js";
import { withStderr } from "../system/program/run.js";
import { addFiles, type Outputs } from "./output/outputs.js";
import { filesOf } from "./output/response-files.js";
import { type Plugin, type PluginRequest, type PluginResponse, type PluginReuse, SharedFailure } from "./plugin.js";
import { checkSupport } from "./supported-features.js";

/** One entry of the template, with the requests for one input. */
export interface Job {
  readonly name: string;
  readonly plugin: Plugin;
  /** Absolute. */
  readonly out: string;
  readonly requests: readonly PluginRequest[];
  readonly reuse: PluginReuse;
}

export interface RunOptions extends ProgramContext {
  readonly signal: AbortSignal;
  warn(message: string): void;
  /** Gets what a plugin that succeeded printed on standard error. */
  onStderr(text: string): void;
  onProgress(done: number, total: number): void;
  /** Told of each running plugin, until the returned function is called. */
  waitingFor(describe: () => string): () => void;
}

/** Runs the jobs side by side, and applies their results in order. The first failure stops the rest. */
export async function runPlugins(jobs: readonly Job[], options: RunOptions): Promise<Outputs> {
  const outputs: Outputs = new Map();
  for (const [job, responses] of await collectResponses(jobs, options)) {
    const warn = (message: string): void => options.warn(`plugin ${job.name}: ${message}`);
    const stderr = responses.map((response) => response.stderr).join("");
    if (stderr !== "") options.onStderr(stderr);
    try {
      const support = responses[0]?.support;
      const generated = job.requests.flatMap(({ toGenerate }) => [...toGenerate]);
      // As in buf: the user cannot change an import, and the plugin may well cope with it.
      const own = generated.filter(({ isImport }) => !isImport);
      if (support) checkSupport(support, own, warn);
      addFiles(outputs, job.name, job.out, filesOf(responses, warn));
    } catch (error) {
      throw naming(job, error);
    }
  }
  return outputs;
}

export async function collectResponses(jobs: readonly Job[], options: RunOptions): Promise<[Job, PluginResponse[]][]> {
  const { cwd, env } = options;
  const stopper = new AbortController();
  const { signal } = stopper;
  const stop = (): void => stopper.abort();
  // Each running program listens.
  setMaxListeners(0, signal);
  options.signal.throwIfAborted();
  options.signal.addEventListener("abort", stop);

  const limit = pLimit(availableParallelism());
  const total = jobs.reduce((sum, { requests }) => sum + requests.length, 0);
  let done = 0;
  const schedule: ProgramRun["schedule"] = (work) =>
    limit(async () => {
      signal.throwIfAborted();
      const result = await work();
      options.onProgress(++done, total);
      return result;
    });

  async function respond(job: Job): Promise<[Job, PluginResponse[]]> {
    const track: ProgramRun["track"] = (stderr) =>
      options.waitingFor(() => withStderr(`plugin ${job.name}: it was still running`, stderr()));
    try {
      return [job, await job.plugin(job.requests, { ...job.reuse, cwd, env, signal, schedule, track })];
    } catch (error) {
      throw naming(job, error);
    }
  }

  try {
    options.onProgress(done, total);
    return await Promise.all(jobs.map(respond));
  } finally {
    stop();
    options.signal.removeEventListener("abort", stop);
  }
}

function naming({ name }: Job, error: unknown): unknown {
  return error instanceof SharedFailure ? error : blamedOn(`plugin ${name}`, error);
}

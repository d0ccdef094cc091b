import { readFileSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import { Worker } from "node:worker_threads";
import { Failure } from "../../../system/failure.js";
import { ifPresent } from "../../../system/if-present.js";
import type { ProgramContext, ProgramRun } from "../../../system/program/context.js";
import { ErrorOutput } from "../../../system/program/error-output.js";
import { programFolders } from "../../../system/program/find.js";
import { type ProgramOutput, withStderr } from "../../../system/program/run.js";
import { THREAD_SCRIPT, type WasmTask, type Written } from "./thread.js";
import type { WasmModule, WebAssemblyApi } from "./web-assembly.js";

declare const WebAssembly: WebAssemblyApi;

const STDOUT = 1;
/** A module's calls nest on the thread's stack. Go programs expect theirs to grow, and overflow Node's 4 MB. */
const STACK_MEGABYTES = 64;

/** A bare name is looked for in the current folder, then where programs are. */
export function readWasm(name: string, environment: ProgramContext): Uint8Array {
  const isBare = !/[\\/]/.test(name);
  const elsewhere = isBare ? programFolders(environment).map((folder) => join(folder, name)) : [];
  const path = [resolve(environment.cwd, name), ...elsewhere].find((each) => ifPresent(each, statSync)?.isFile());
  if (path === undefined) throw new Failure(`there is no such file in the current folder${isBare ? " or PATH" : ""}`);
  return readFileSync(path);
}

export async function compileWasm(content: Uint8Array): Promise<WasmModule> {
  const module = await WebAssembly.compile(content).catch((error: Error) => {
    throw new Failure(`it is not valid WebAssembly: ${error.message.replace("WebAssembly.compile(): ", "")}`);
  });
  const foreign = WebAssembly.Module.imports(module).find((each) => each.module !== "wasi_snapshot_preview1");
  if (foreign) throw new Failure(`it imports ${foreign.module}.${foreign.name}; build it for WASI preview 1 (wasip1)`);
  const exported = WebAssembly.Module.exports(module).map((each) => each.name);
  const missing = ["_start", "memory"].find((each) => !exported.includes(each));
  if (missing) throw new Failure(`it does not export ${missing}; build it as a WASI command`);
  return module;
}

/** Fails unless the module exits with 0. */
export async function runWasm(
  module: WasmModule,
  args: readonly string[],
  input: Uint8Array,
  { signal, track }: ProgramRun,
): Promise<ProgramOutput> {
  signal.throwIfAborted();
  const stdout: Uint8Array[] = [];
  const stderr = new ErrorOutput();
  const stderrText = (): string => stderr.text();
  const workerData: WasmTask = { module, args, input };
  const worker = new Worker(THREAD_SCRIPT, {
    eval: true,
    workerData,
    env: {},
    execArgv: [],
    resourceLimits: { stackSizeMb: STACK_MEGABYTES },
  });
  const stop = (): void => void worker.terminate();
  const untrack = track(stderrText);
  signal.addEventListener("abort", stop);
  let crash: string | undefined;
  worker.on("message", ({ stream, bytes }: Written) => (stream === STDOUT ? stdout.push(bytes) : stderr.add(bytes)));
  worker.on("error", (error) => {
    crash = `it crashed: ${error.message}`;
  });
  const code = await new Promise<number>((done) => worker.on("exit", done));
  signal.removeEventListener("abort", stop);
  untrack();
  // A thread that is stopped before it starts exits with 0.
  signal.throwIfAborted();
  if (crash || code !== 0) throw new Failure(withStderr(crash ?? `it exited with code ${code}`, stderrText()));
  return { stdout: Buffer.concat(stdout), stderr: stderrText() };
}

// Finds what a `plugins` entry names, and runs it.
import { Failure } from "../../system/failure.js";
import type { ProgramRun } from "../../system/program/context.js";
import { findProgram } from "../../system/program/find.js";
import { type ProgramOutput, runProgram } from "../../system/program/run.js";

/** Runs the plugin once, with these arguments after its own. Fails unless it exits with 0. */
export type Program = (args: readonly string[], input: Uint8Array) => Promise<ProgramOutput>;

export async function openProgram([name = "", ...own]: readonly string[], run: ProgramRun): Promise<Program> {
  if (name.endsWith(".wasm")) {
    const { readWasm } = await import("./wasm/run.js");
    return openWasm(readWasm(name, run), [name, ...own], run);
  }
  const path = findProgram(name, run);
  if (path === undefined) throw new Failure(whyMissing(name));
  return (args, input) => run.schedule(() => runProgram([path, ...own, ...args], [input], run));
}

export async function openWasm(content: Uint8Array, command: readonly string[], run: ProgramRun): Promise<Program> {
  const { compileWasm, runWasm } = await import("./wasm/run.js");
  const module = await compileWasm(content);
  return (args, input) => run.schedule(() => runWasm(module, [...command, ...args], input, run));
}

function whyMissing(name: string): string {
  return /[\\/]/.test(name)
    ? "there is no executable file at that path, which starts from the current folder"
    : "there is no such program in PATH or node_modules/.bin";
}

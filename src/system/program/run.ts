import { systemErrorCause } from "../errors.js";
import { Failure } from "../failure.js";
import { SizeLimit } from "../size-limit.js";
import type { ProgramRun } from "./context.js";
import { ErrorOutput } from "./error-output.js";
import { killTree, startTied } from "./process-tree.js";

export interface ProgramOutput {
  readonly stdout: Buffer;
  readonly stderr: string;
}

/** Runs a program without a shell. Fails unless it exits with 0. */
export async function runProgram(
  command: readonly [program: string, ...args: string[]],
  input: readonly Uint8Array[],
  run: ProgramRun,
): Promise<ProgramOutput> {
  const { env, signal } = run;
  signal.throwIfAborted();
  const limit = new SizeLimit("its output", env);
  const stdout: Buffer[] = [];
  const stderr = new ErrorOutput();
  const stderrText = (): string => stderr.text();
  const [program, ...args] = command;
  const untrack = run.track(stderrText);
  const problem = await new Promise<string | undefined>((resolve) => {
    const child = startTied(program, args, run);
    const stop = (): void => {
      killTree(child);
      for (const stream of child.stdio) stream?.destroy();
    };
    child.on("error", (error) => resolve(cannotStart(program, error)));
    child.on("close", (code, killedBy) => {
      signal.removeEventListener("abort", stop);
      if (code === 0) resolve(undefined);
      else resolve(killedBy ? `it was ended by ${killedBy}` : `it exited with code ${code}`);
    });
    signal.addEventListener("abort", stop);
    child.stdout.on("data", (chunk: Buffer) => {
      try {
        limit.count(chunk.length);
        stdout.push(chunk);
      } catch (error) {
        stop();
        resolve((error as Failure).message);
      }
    });
    child.stderr.on("data", (chunk: Buffer) => stderr.add(chunk));
    // A program may end without reading its input; its exit code tells whether that is a failure.
    child.stdin.on("error", () => {});
    child.stdin.cork();
    for (const chunk of input) child.stdin.write(chunk);
    child.stdin.end();
  }).catch((error: unknown) => cannotStart(program, error));
  untrack();
  if (problem !== undefined) throw new Failure(withStderr(problem, stderrText()));
  return { stdout: Buffer.concat(stdout), stderr: stderrText() };
}

export function withStderr(problem: string, stderr: string): string {
  return stderr.trim() === "" ? problem : `${problem}\n${stderr.trimEnd()}`;
}

function cannotStart(program: string, error: unknown): string {
  return `cannot start ${program}: ${systemErrorCause(error)}`;
}

// What jobs ask of an input, be it source files or an image.
import type { FileFacts } from "../compiler/errors/facts.js";
import type { Schema } from "../compiler/schema/model.js";
import type { Diagnostic } from "../compiler/source/diagnostic.js";
import type { SourceFile } from "../compiler/source/source-file.js";
import type { Task, TaskValue } from "./task.js";

export interface Compilation {
  /** Runs tasks on the targets and their imports. Throws a CompileFailure. */
  run(tasks: readonly Task[]): Promise<Results>;
  /** The linked files at these import paths, the targets by default, with their imports. Throws a CompileFailure. */
  link(paths?: readonly string[]): Schema;
  /** For a target, the index of its module in the workspace. */
  ownerOf(path: string): number | undefined;
  /** Where a file's findings are shown. Its text is read only if asked for. */
  originOf(path: string, withSource: boolean): Origin;
  /** Gives what `compute` gave the last time that the key was the same. For work that spans files. */
  remember(name: string, keyOf: () => string, compute: () => string): string;
}

export interface Origin {
  readonly path: string | undefined;
  readonly source: SourceFile | undefined;
}

export interface Results {
  /** In image order. */
  readonly files: readonly Pick<FileFacts, "path" | "imports" | "claims">[];
  /** By import path. `task` is one of those that were run. */
  valuesOf<Value extends TaskValue>(task: Task<Value>): ReadonlyMap<string, Value>;
}

/** Results that may have gaps, where errors kept a task from running. */
export interface Analysis extends Results {
  readonly errors: readonly Diagnostic[];
}

export function resultsOf(
  files: Results["files"],
  tasks: readonly Task[],
  values: readonly ReadonlyMap<string, TaskValue>[],
): Results {
  return {
    files,
    valuesOf: <Value extends TaskValue>(task: Task<Value>) => values[tasks.indexOf(task)] as ReadonlyMap<string, Value>,
  };
}

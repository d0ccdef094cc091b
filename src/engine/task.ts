// How a job gets work done on each file. The engine knows nothing of a task but this.
import type { File } from "../compiler/schema/model.js";
import type { Diagnostic } from "../compiler/source/diagnostic.js";
import type { SyntaxTree } from "../compiler/syntax/tree.js";
import type { NameUse } from "../compiler/unit.js";

/** Flat, so that it is cheap to send from a thread and to store. One task gives only one of the two. */
export type TaskValue = string | Uint8Array;

export interface ParsedFile {
  readonly tree: SyntaxTree;
  readonly syntaxErrors: readonly Diagnostic[];
}

export interface LinkedFile {
  readonly file: File;
  /** Each name in the file that resolved. */
  readonly names: readonly NameUse[];
  /** For a target, the index of its module in the workspace. */
  readonly owner: number | undefined;
  /** False when the value serves this one request. */
  readonly isKept: boolean;
  /** To be called when the value depends on more than the file, such as the clock. */
  doNotKeep(): void;
}

type Work<Input, Value> = (input: Input) => Value | Promise<Value>;

interface Kind<Reads, Input, Settings, Value> {
  /** Names its results on disk, and its entry in the table that threads are started with. */
  readonly name: string;
  readonly reads: Reads;
  /** Called once in each thread. A value must follow from the settings and the input, and hold no display path. */
  start(settings: Settings): Work<Input, Value> | Promise<Work<Input, Value>>;
}

/**
 * `syntax` runs on each root, and needs no import. `sound` runs on the roots and all that they import, but skips a file
 * if it or an import has an error. `linked` takes those too, with the declarations that parsed.
 */
export type TaskKind<Settings = never, Value extends TaskValue = TaskValue> =
  Kind<"syntax", ParsedFile, Settings, Value> | Kind<"sound" | "linked", LinkedFile, Settings, Value>;

export interface Task<Value extends TaskValue = TaskValue> {
  readonly kind: TaskKind<never, Value>;
  /** Plain data. */
  readonly settings: unknown;
}

export function taskOf<Settings, Value extends TaskValue>(
  kind: TaskKind<Settings, Value>,
  settings: Settings,
): Task<Value> {
  return { kind, settings };
}

/** How a thread finds the code of a task, by its name. */
export type TaskTable = Readonly<Record<string, () => Promise<TaskKind>>>;

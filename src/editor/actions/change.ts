import type { SourceFile } from "../../compiler/source/source-file.js";
import type { TextEdit } from "../../compiler/source/text-edits.js";
import type { FileEdits } from "../../rewrite/fix/change.js";
import type { Edited } from "../../rewrite/fix/editing.js";
import { Failure } from "../../system/failure.js";
import { joinPath } from "../../system/paths.js";
import type { Problem } from "../problems/problem.js";

/** Edits of the file that `source.displayPath` names. */
export interface FileChange {
  readonly source: SourceFile;
  readonly edits: readonly TextEdit[];
  /** Absolute. The file moves there after the edits. */
  readonly movesTo?: string | undefined;
}

/** Something that the editor can offer to do. */
export interface Action {
  readonly title: string;
  readonly kind: "fix" | "fixAll" | "organizeImports" | "rewrite";
  /** What it cures. */
  readonly problem?: Problem | undefined;
  readonly isPreferred?: boolean;
  /** A function where working them out takes the whole workspace. It throws a Failure if it must refuse. */
  readonly changes: readonly FileChange[] | (() => Promise<readonly FileChange[]>);
}

export function changesOf(files: readonly FileEdits[]): FileChange[] {
  return files.map(({ file, source, edits, newPath }) => ({
    source,
    edits,
    movesTo: newPath && file.module.display(joinPath(file.root, newPath)),
  }));
}

/** `attempt` is like `rename "a"`. */
export function unlessRefused(edited: Edited, attempt: string): FileChange[] {
  if (edited.kind === "refused") throw new Failure(`cannot ${attempt}: ${edited.reason}`);
  return changesOf(edited.files);
}

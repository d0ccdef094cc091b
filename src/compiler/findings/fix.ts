// What a rule can offer with a report. A fix is plain data: src/rewrite/fix checks it, applies it and updates references.
import type { Definition, File } from "../schema/model.js";
import type { TextEdit } from "../source/text-edits.js";

export type Fix = EditFix | RenameFix | RenamePackageFix | WithheldFix;

/** Changes the text of the reported element's file. */
export interface EditFix {
  readonly kind: "edit";
  /** An imperative phrase, like `Remove the import`. */
  readonly description: string;
  /** True when no client of the schema can tell. */
  readonly isSafe: boolean;
  readonly edits: readonly TextEdit[];
  /** The path of the import that it removes. The fix is skipped if a string in an option needs that import. */
  readonly removesImport?: string;
}

/** Renames an element, and every reference to it. A rename is never safe. */
export interface RenameFix {
  readonly kind: "rename";
  readonly element: Definition | File;
  /** Unqualified. For a file, with its extension and without its folder. */
  readonly name: string;
  /** Tried when `name` cannot be had. */
  readonly fallbackName?: string;
}

/** Renames the package of the reported element's file, if every file of that package asks for the same. */
export interface RenamePackageFix {
  readonly kind: "renamePackage";
  readonly name: string;
}

/** Stands for a rename that the rule would offer, were it not for a reason that the user should hear. */
export interface WithheldFix {
  readonly kind: "withheld";
  /** Completes "not fixed, because". */
  readonly reason: string;
}

export function isSafe(fix: Fix): boolean {
  return fix.kind === "edit" && fix.isSafe;
}

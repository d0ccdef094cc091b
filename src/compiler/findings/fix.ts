// What a rule can offer with a report. A fix is plain data: src/rewrite/fix checks it, applies it and updates references.
import type { Definition, Element, File } from "../schema/model.js";
import type { Diagnostic } from "../source/diagnostic.js";
import type { TextEdit } from "../source/text-edits.js";

export type Fix<Subject = Definition | File> = EditFix | RenameFix<Subject> | RenamePackageFix | WithheldFix;

/** Finds an element again in another compilation. */
export interface ElementName {
  /** The import path of its file. */
  readonly path: string;
  /** Absent for the file itself. */
  readonly fullName?: string | undefined;
}

/** A fix that holds on to no schema, so that it can be stored. `rpc` is the full name of the RPC that was reported. */
export type OfferedFix = Fix<ElementName> & { readonly rpc?: string };

export interface FixableFinding extends Diagnostic {
  /** Only where fixes were asked for. */
  readonly fix?: OfferedFix | undefined;
}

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
export interface RenameFix<Subject = Definition | File> {
  readonly kind: "rename";
  readonly element: Subject;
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

export function isSafe(fix: Fix<unknown>): boolean {
  return fix.kind === "edit" && fix.isSafe;
}

export function offeredFix(fix: Fix, reported: Element): OfferedFix {
  if (fix.kind !== "rename") return fix;
  const offered = { ...fix, element: elementName(fix.element) };
  return reported.kind === "method" ? { ...offered, rpc: reported.fullName } : offered;
}

export function elementName(element: Definition | File): ElementName {
  return element.kind === "file" ? { path: element.path } : { path: element.file.path, fullName: element.fullName };
}

import type { Diagnostic, RelatedPlace } from "../source/diagnostic.js";

/** A compile error as its file alone gives it. It can be stored, as it says nothing of files that are not imported. */
export interface FileError extends Omit<Diagnostic, "path" | "source" | "related"> {
  /** In the same file. */
  readonly related?: readonly Omit<RelatedPlace, "source">[] | undefined;
  readonly isSyntax?: boolean | undefined;
  readonly question?: Question | undefined;
}

/** What the rest of the workspace is asked when the error is reported. The answer ends the message. */
export type Question =
  /** Why is there no file with this import path? It is written from `start` to `end`, quotes included. */
  | { readonly about: "import"; readonly path: string; readonly start: number; readonly end: number }
  /** Which file defines one of these names? If one does, that replaces the `guess` at the message's end. */
  | { readonly about: "name"; readonly fullNames: readonly string[]; readonly guess: string }
  /** What does the user call the file with this import path? `after` follows that. Where is its top-level `rival`? */
  | { readonly about: "file"; readonly path: string; readonly after: string; readonly rival?: string };

/** Marks the other of two definitions of a name. */
export const ALSO_DEFINED = "also defined here";

/** Marks the other user of a number or a name that only one may have. */
export const ALSO_USED = "also used here";

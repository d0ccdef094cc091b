import type { Diagnostic } from "../source/diagnostic.js";

/** A compile error as its file alone gives it. It can be stored, as it says nothing of files that are not imported. */
export interface FileError extends Omit<Diagnostic, "path" | "source"> {
  readonly isSyntax?: boolean | undefined;
  readonly question?: Question | undefined;
}

/** What the rest of the workspace is asked when the error is reported. The answer ends the message. */
export type Question =
  /** Why is there no file with this import path? */
  | { readonly about: "import"; readonly path: string }
  /** Which file defines one of these names? If one does, that replaces the `guess` at the message's end. */
  | { readonly about: "name"; readonly fullNames: readonly string[]; readonly guess: string }
  /** What does the user call the file with this import path? `after` follows that. */
  | { readonly about: "file"; readonly path: string; readonly after: string };

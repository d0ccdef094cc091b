import type { Sources } from "../sources.js";
import type { Unit } from "../unit.js";
import { type Claims, claimsOf } from "./claims.js";
import type { FileError } from "./file-error.js";

/** What reporting errors needs of a compiled file. It is plain data, and names no place on disk. */
export interface FileFacts {
  /** The path that imports name. */
  readonly path: string;
  readonly imports: readonly string[];
  readonly publicImports: readonly string[];
  readonly claims: Claims;
  readonly errors: readonly FileError[];
}

export type Claimant = Pick<FileFacts, "path" | "claims">;

export interface Compiled {
  /** In image order. */
  readonly files: readonly FileFacts[];
  /** descriptor.proto and its imports. Their errors count, but their names only if `files` has them too. */
  readonly foundation: readonly FileFacts[];
  /** What is known of the other files. With it, hints list and read none but the well-known ones. */
  readonly bystanders?: readonly Claimant[] | undefined;
  readonly sources: Sources;
  /** Asked only for files that have errors or may clash. */
  unitAt(path: string): Unit;
}

export function factsOf({ file, syntaxErrors, diagnostics }: Unit): FileFacts {
  return {
    path: file.path,
    imports: file.imports.map(({ path }) => path),
    publicImports: file.imports.flatMap(({ path, modifier }) => (modifier === "public" ? path : [])),
    claims: claimsOf(file),
    errors: [
      ...syntaxErrors.map(({ path: _, source: __, ...error }) => ({ ...error, isSyntax: true })),
      ...diagnostics,
    ],
  };
}

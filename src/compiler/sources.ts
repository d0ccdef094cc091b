import type { ModuleIdentity } from "./schema/model.js";
import type { SourceFile } from "./source/source-file.js";

export interface ResolvedSource {
  readonly source: SourceFile;
  readonly module: ModuleIdentity | undefined;
}

/** How files reach the compiler. */
export interface Sources {
  /** The file with this import path. The well-known types fill in when there is none. */
  resolve(path: string): ResolvedSource | undefined;
  /** Every path that could be imported. Called only to suggest a fix for an error. */
  list(): Iterable<string>;
}

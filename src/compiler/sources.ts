import { WELL_KNOWN_TYPES } from "../generated/well-known-types.js";
import type { ModuleIdentity } from "./schema/model.js";
import { SourceFile } from "./source/source-file.js";

export interface ResolvedSource {
  readonly source: SourceFile;
  readonly module: ModuleIdentity | undefined;
  /** Where buf and protoc differ on what is an error, buf decides unless this is set. */
  readonly followsProtoc?: boolean;
}

/** How files reach the compiler. */
export interface Sources {
  /** The file with this import path. The well-known types fill in when there is none. */
  resolve(path: string): ResolvedSource | undefined;
  /** Every path that could be imported. Called only to suggest a cure for an error. */
  list(): Iterable<string>;
  /** Why an import may be missing, where more is known than that it is. */
  explainMissing?(importer: string, path: string): string | undefined;
}

/** The file with this import path, be it a well-known type. */
export function sourceAt(sources: Sources, path: string): ResolvedSource | undefined {
  const own = sources.resolve(path);
  const builtIn = own ? undefined : WELL_KNOWN_TYPES.get(path);
  return builtIn === undefined ? own : { source: new SourceFile(path, builtIn), module: undefined };
}

export function isWellKnown(path: string): boolean {
  return WELL_KNOWN_TYPES.has(path);
}

export function importablePaths(sources: Pick<Sources, "list">): string[] {
  return [...new Set([...sources.list(), ...WELL_KNOWN_TYPES.keys()])];
}

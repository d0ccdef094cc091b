import type { Claims } from "../compiler/claims.js";
import type { LintConfig } from "../config/module-config.js";
import type { ImageOptions } from "../image/encode.js";
import type { ModuleFile } from "../workspace/module-files.js";
import type { Module } from "../workspace/workspace.js";

/** What to make of each compiled file, as data that can be sent to a thread. */
export type Job =
  | { readonly kind: "compile" }
  | { readonly kind: "image"; readonly options: ImageOptions }
  | { readonly kind: "lint"; readonly configsByModule: readonly (readonly LintConfig[])[] };

export interface JobValues {
  readonly compile: undefined;
  readonly image: Uint8Array;
  /** Bytes when it comes from the cache. */
  readonly lint: string | Buffer;
}

export interface Work {
  readonly job: Job;
  readonly modules: readonly Module[];
  readonly targets: readonly ModuleFile[];
}

/** All that is kept of a compiled file. */
export interface FileResult<Value = unknown> {
  readonly path: string;
  readonly imports: readonly string[];
  readonly claims: Claims;
  readonly value: Value;
  /** The same files may give another value later. */
  readonly readsClock?: boolean;
}

/** For each target's path, the index of its module. */
export function ownersOf({ modules, targets }: Pick<Work, "modules" | "targets">): Map<string, number | undefined> {
  const indexes = new Map(modules.map((module, index) => [module, index]));
  return new Map(targets.map(({ path, module }) => [path, indexes.get(module)]));
}

/** Fewer files are compiled whole before the garbage collector or a cache starts to matter. */
export function isWorthStreaming({ targets }: Pick<Work, "targets">): boolean {
  return targets.length >= 100;
}

// The two sides of a comparison, in the terms that pairing needs.

import type { Schema } from "../../compiler/schema/model.js";
import type { BreakingConfig } from "../../config/module-config.js";
import { formatModuleName } from "../../config/module-name.js";
import type { BuiltInput, BuiltModule } from "../../engine/inputs.js";
import { pathFrom } from "../../system/paths.js";
import type { LocalModule, Workspace } from "../../workspace/workspace.js";

/** What identifies a module from one side to the other. */
export interface ModuleKeys {
  readonly name: string | undefined;
  /** From the workspace's root. */
  readonly folder: string;
}

export interface CurrentModule extends ModuleKeys {
  readonly built: BuiltModule;
  /** Whether it has a file with this import path, target or not. */
  holds(path: string): boolean;
  /** Where such a file would be, from the workspace's root. */
  placesOf(path: string): string[];
}

export interface Previous {
  /** For messages. */
  readonly name: string;
  /** An image is one module, whatever it was built from. */
  readonly isImage: boolean;
  readonly modules: readonly PreviousModule[];
  /** The import paths whose content and whole import closure are the same in the current side. */
  unchangedIn(current: BuiltInput): ReadonlySet<string>;
  /** Whether a module may stop importing this file. Without it, that counts as deleting the file, as in buf. */
  readonly mayDropImport?: (path: string) => boolean;
  /** A schema with at least these files and what they import. */
  compile(paths: ReadonlySet<string>): Schema;
}

export interface PreviousModule extends ModuleKeys {
  /** Absent for an image, which has no settings. */
  readonly breaking: BreakingConfig | undefined;
  readonly files: readonly PreviousFile[];
}

export interface PreviousFile {
  /** The path that imports name. */
  readonly path: string;
  /** From the workspace's root. Absent in an image. */
  readonly place: string | undefined;
}

export function keysOf({ root }: Workspace, { config, folder }: LocalModule): ModuleKeys {
  return { name: config.name && formatModuleName(config.name), folder: pathFrom(root, folder) };
}

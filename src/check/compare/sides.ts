// The two sides of a comparison, in the terms that pairing needs.

import type { Schema } from "../../compiler/schema/model.js";
import type { BreakingConfig } from "../../config/module-config.js";
import { formatModuleName } from "../../config/module-name.js";
import type { Results } from "../../engine/compilation.js";
import type { SelectedInput, TargetedModule } from "../../engine/inputs.js";
import type { Snapshot } from "../../engine/snapshot.js";
import { pathFrom } from "../../system/paths.js";
import type { LocalModule, Workspace } from "../../workspace/workspace.js";

/** What identifies a module from one side to the other. */
export interface ModuleKeys {
  readonly name: string | undefined;
  /** From the workspace's root. */
  readonly folder: string;
}

/** An input that is known to compile. None of it need be linked. */
export interface CurrentSide extends SelectedInput, Pick<Results, "files"> {
  readonly filesByPath: ReadonlyMap<string, Results["files"][number]>;
  /** Absent for an image. */
  readonly sources: Snapshot | undefined;
}

export interface CurrentModule extends ModuleKeys {
  readonly settings: TargetedModule;
  /** Import paths, in image order. */
  readonly targets: readonly string[];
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
  /** Absent for an image. */
  readonly sources?: Snapshot;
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

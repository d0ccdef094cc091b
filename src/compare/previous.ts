// The side that is compared against. Its files are listed first, and compiled only once it is known which matter.
import type { BreakingConfig } from "../config/module-config.js";
import type { Input } from "../input/input.js";
import { openInput } from "../input/open.js";
import { nameOf, parseReference } from "../input/reference.js";
import type { Schema } from "../schema/model.js";
import { CompileFailure, Failure } from "../source/failure.js";
import { joinPath, pathFrom } from "../source/paths.js";
import { type BuiltInput, buildInput } from "../workspace/build.js";
import { compileTargets } from "../workspace/compile-targets.js";
import { type LoadOptions, workspaceIn } from "../workspace/load.js";
import { selectTargets } from "../workspace/targets.js";
import { keysOf, type ModuleKeys } from "./current.js";
import { unchangedFiles } from "./unchanged.js";

export interface Previous {
  /** For messages. */
  readonly name: string;
  /** An image is one module, whatever it was built from. */
  readonly isImage: boolean;
  readonly modules: readonly PreviousModule[];
  /** The import paths whose content and whole import closure are the same in the current side. */
  unchangedIn(current: BuiltInput): ReadonlySet<string>;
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

/** The path flags have no place here: they are written for the current side, and applied once modules are paired. */
type PreviousOptions = Omit<LoadOptions, "paths" | "excludePaths">;

export async function openPrevious(against: string, options: PreviousOptions): Promise<Previous> {
  const reference = parseReference(against);
  const name = `"${nameOf(reference)}"`;
  if (reference.format !== "image") return previousSources(await openInput(against, options), name, options);
  const { schema } = await buildInput(against, options);
  const files = schema.files.filter(({ isImport }) => !isImport).map(({ path }) => ({ path, place: undefined }));
  return {
    name,
    isImage: true,
    modules: [{ name: undefined, folder: ".", breaking: undefined, files }],
    unchangedIn: () => new Set(),
    compile: () => schema,
  };
}

export function previousSources(input: Input, name: string, options: PreviousOptions): Previous {
  const workspace = blaming(name, () => workspaceIn(input, options));
  const targets = blaming(name, () => selectTargets(workspace));
  const modules = workspace.modules.map((module) => ({
    ...keysOf(workspace, module),
    breaking: module.config.breaking,
    files: targets
      .filter((target) => target.module === module)
      .map(({ root, path }) => ({ path, place: pathFrom(workspace.root, joinPath(root, path)) })),
  }));
  return {
    name,
    isImage: false,
    modules: modules.filter(({ files }) => files.length > 0),
    unchangedIn: (current) => unchangedFiles(current, workspace, targets),
    compile(paths): Schema {
      const wanted = targets.filter(({ path }) => paths.has(path));
      return wanted.length === 0 ? { files: [] } : blaming(name, () => compileTargets(workspace, wanted));
    },
  };
}

/** Both sides often have the same paths, so an error must say which one it is about. */
function blaming<Result>(name: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (error instanceof Failure) throw new Failure(`cannot compare against ${name}: ${error.message}`);
    if (!(error instanceof CompileFailure)) throw error;
    throw new CompileFailure(error.diagnostics.map((each) => ({ ...each, message: `${each.message} (in ${name})` })));
  }
}

// The side that is compared against. Its files are listed first, and compiled only once it is known which matter.

import type { Schema } from "../../compiler/schema/model.js";
import { CompileFailure } from "../../compiler/source/compile-failure.js";
import { Engine } from "../../engine/engine.js";
import { type InputSource, isDecoded, selectIn } from "../../engine/inputs.js";
import { blamedOn } from "../../system/failure.js";
import type { OpenOptions } from "../../system/open-options.js";
import { isWithin, joinPath, pathFrom } from "../../system/paths.js";
import { groupBy } from "../../system/util/group-by.js";
import { type ConfigureOptions, workspaceIn } from "../../workspace/configure.js";
import type { Past } from "../../workspace/deps/external/resolve-options.js";
import type { Input } from "../../workspace/input/input.js";
import { parseReference } from "../../workspace/input/parse-reference.js";
import { type ImageReference, nameOf } from "../../workspace/input/reference.js";
import { missingSubdir } from "../../workspace/missing-subdir.js";
import type { ModuleFile } from "../../workspace/module-files.js";
import { openInput } from "../../workspace/open/input.js";
import { completeWorkspace } from "../../workspace/open/workspace.js";
import { selectTargets } from "../../workspace/targets.js";
import type { Workspace } from "../../workspace/workspace.js";
import { earlierPackage } from "./packages.js";
import { keysOf, type Previous } from "./sides.js";

/** The path flags have no place here: they are written for the current side, and applied once modules are paired. */
export interface PreviousOptions extends OpenOptions {
  /** The value of --against-config. */
  readonly config: string | undefined;
  readonly current: Workspace;
}

export async function openPrevious(against: InputSource, options: PreviousOptions): Promise<Previous> {
  if (isDecoded(against)) return previousImage(against, "the earlier image", options);
  if (typeof against !== "string") return previousSources(against, "the earlier files", options);
  const reference = parseReference(against);
  const name = `"${nameOf(reference)}"`;
  if (reference.format !== "image") return previousSources(await openInput(against, options), name, options);
  return previousImage(reference, name, options);
}

async function previousImage(
  image: ImageReference | Schema,
  name: string,
  options: PreviousOptions,
): Promise<Previous> {
  const { readImage } = await import("../../workspace/open/image.js");
  const schema = await readImage(image, options);
  const files = schema.files.filter(({ isImport }) => !isImport).map(({ path }) => ({ path, place: undefined }));
  return {
    name,
    isImage: true,
    modules: [{ name: undefined, folder: ".", breaking: undefined, files }],
    compile: () => schema,
  };
}

async function previousSources(input: Input, name: string, options: PreviousOptions): Promise<Previous> {
  const configured = blaming(name, () => workspaceIn(input, quietly(options), leadsIn(input, options.current)));
  const hint = missingSubdir(configured, options.current);
  if (hint) options.warn?.(hint);
  const earlier = { workspace: configured, description: name, top: "." };
  const past: Past | undefined = input.commit && {
    packageTree: (npm, installed) => earlierPackage(npm, installed, earlier, options),
  };
  const workspace = await completeWorkspace(configured, { ...quietly(options), past }).catch((error) =>
    blame(name, error),
  );
  const targets = blaming(name, () => selectTargets(workspace));
  return previousOf(workspace, targets, name);
}

/** The past cannot be corrected, so it is not warned about. */
export function quietly(options: PreviousOptions): PreviousOptions & ConfigureOptions {
  return { ...options, configFlag: "--against-config", warn: undefined };
}

/** Where today's --path leads in an earlier input. */
export function leadsIn(input: Input, { selection, input: today }: Workspace): string[] {
  return selection.paths
    .filter((path) => isWithin(path, today.folder))
    .map((path) => joinPath(input.folder, pathFrom(today.folder, path)));
}

export function previousOf(workspace: Workspace, targets: readonly ModuleFile[], name: string): Previous {
  const sources = selectIn(workspace, { engineFor: () => new Engine({ isShortLived: true }) }, targets).compilation;
  const byModule = groupBy(targets, ({ module }) => [module]);
  const modules = workspace.modules.map((module) => ({
    ...keysOf(workspace, module),
    breaking: module.config.breaking,
    files: (byModule.get(module) ?? []).map(({ root, path }) => ({
      path,
      place: pathFrom(workspace.root, joinPath(root, path)),
    })),
  }));
  return {
    name,
    isImage: false,
    modules: modules.filter(({ files }) => files.length > 0),
    sources,
    compile(paths): Schema {
      const wanted = targets.flatMap(({ path }) => (paths.has(path) ? path : []));
      return wanted.length === 0 ? { files: [] } : blaming(name, () => sources.link(wanted));
    },
  };
}

/** Both sides often have the same paths, so an error must say which one it is about. */
function blaming<Result>(name: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    return blame(name, error);
  }
}

export function blame(name: string, error: unknown): never {
  if (!(error instanceof CompileFailure)) throw blamedOn(`cannot compare against ${name}`, error);
  throw new CompileFailure(error.diagnostics.map((each) => ({ ...each, message: `${each.message} (in ${name})` })));
}

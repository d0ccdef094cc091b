// From what the user names to something that can be asked: a snapshot of sources, or a decoded image.
import type { File, Schema } from "../compiler/schema/model.js";
import type { SettingsWithExtras } from "../config/rules/select.js";
import { groupBy } from "../system/util/group-by.js";
import type { Input } from "../workspace/input/input.js";
import { parseReference } from "../workspace/input/parse-reference.js";
import type { ImageReference, Reference } from "../workspace/input/reference.js";
import { warnOfInstalledSchemas } from "../workspace/misplaced.js";
import type { ModuleFile } from "../workspace/module-files.js";
import { isOpened, type LoadOptions, loadWorkspace } from "../workspace/open/workspace.js";
import { withEachPolicy } from "../workspace/policies.js";
import { selectTargets } from "../workspace/targets.js";
import type { LocalModule, Workspace } from "../workspace/workspace.js";
import type { Compilation } from "./compilation.js";
import { decodedCompilation } from "./decoded.js";
import { Engine } from "./engine.js";
import type { Snapshot } from "./snapshot.js";

/** A reference as the user wrote it, or what is at hand already: open files, or a decoded image. */
export type InputSource = string | Input | Schema;

export interface BuildOptions extends LoadOptions {
  /** Without it, each input gets an engine of its own, which stores nothing and starts no thread. */
  readonly engineFor?: ((workspace: Workspace) => Engine) | undefined;
  readonly onProgress?: ((done: number, total: number) => void) | undefined;
}

/** Nothing in it has been compiled yet. */
export interface SelectedInput {
  readonly workspace: Workspace;
  /** The source files to compile, of which an image has none. */
  readonly targets: readonly ModuleFile[];
  readonly compilation: Compilation;
  /** For later states of the same files. An image has none. */
  readonly engine?: Engine;
}

export interface SelectedSources extends SelectedInput {
  readonly compilation: Snapshot;
  readonly engine: Engine;
}

export interface TargetedModule extends SettingsWithExtras {
  readonly module: LocalModule;
}

/** All of an input's linked files at once. */
export interface BuiltInput {
  readonly workspace: Workspace;
  readonly schema: Schema;
  /** The modules that have targets. */
  readonly modules: readonly BuiltModule[];
}

export interface BuiltModule extends TargetedModule {
  /** In the schema's order. */
  readonly targets: readonly File[];
}

/** Compiles an input's targets and what they import, or decodes an image. Throws a Failure or a CompileFailure. */
export async function buildInput(reference: string, options: BuildOptions): Promise<BuiltInput> {
  return buildAll(await selectInput(reference, options));
}

export async function selectInput(source: InputSource | Reference, options: BuildOptions): Promise<SelectedInput> {
  if (isDecoded(source)) return selectImage(source, options);
  const reference = isOpened(source) ? undefined : parseReference(source);
  if (reference?.format === "image") return selectImage(reference, options);
  const selected = selectIn(await loadWorkspace(source, options), options);
  warnOfInstalledSchemas(selected.workspace, selected.targets);
  return selected;
}

/** One input, or one for each workspace that several .proto files are in. */
export async function selectInputs(references: readonly string[], options: BuildOptions): Promise<SelectedInput[]> {
  const first = references[0] || ".";
  if (references.length < 2 && parseReference(first).format !== "protofile") return [await selectInput(first, options)];
  const { loadFileWorkspaces } = await import("../workspace/open/file-arguments.js");
  const { workspaces, warnings } = await loadFileWorkspaces(references, options);
  for (const warning of warnings) options.warn?.(warning);
  return workspaces.map((workspace) => selectIn(workspace, options));
}

export function isDecoded(source: InputSource | Reference): source is Schema {
  return typeof source === "object" && "files" in source;
}

export function selectIn(
  workspace: Workspace,
  { engineFor, signal, onProgress }: Pick<BuildOptions, "engineFor" | "signal" | "onProgress">,
  targets: readonly ModuleFile[] = selectTargets(workspace),
): SelectedSources {
  const engine = engineFor?.(workspace) ?? new Engine();
  return { workspace, targets, engine, compilation: engine.snapshot(workspace, targets, { signal, onProgress }) };
}

/** The import paths of some targets and of all that they import. Throws a CompileFailure. */
export function compiledPaths(workspace: Workspace, targets: readonly ModuleFile[]): string[] {
  return new Engine()
    .snapshot(workspace, targets)
    .link()
    .files.map(({ path }) => path);
}

/** For a job that needs everything at once. Throws a CompileFailure. */
export function buildAll(input: SelectedInput): BuiltInput {
  const { workspace, compilation } = input;
  const schema = compilation.link();
  const byModule = groupBy(schema.files, ({ path }) => [workspace.modules[compilation.ownerOf(path) ?? -1]]);
  const modules = targetedModules(input).map((each) => ({ ...each, targets: byModule.get(each.module) ?? [] }));
  return { workspace, schema, modules };
}

/** The modules that have targets. An image's one module has all of them. */
export function targetedModules({ workspace, targets }: SelectedInput): TargetedModule[] {
  const targeted = new Set(targets.map(({ module }) => module));
  return workspace.modules
    .filter((module) => targets.length === 0 || targeted.has(module))
    .map((module) => ({ module, lint: module.config.lint, breaking: module.config.breaking }));
}

async function selectImage(image: ImageReference | Schema, options: BuildOptions): Promise<SelectedInput> {
  const { imageWorkspace, readImage } = await import("../workspace/open/image.js");
  return selectedImage(await readImage(image, options), await imageWorkspace(options));
}

export function selectedImage(schema: Schema, workspace: Workspace): SelectedInput {
  return { workspace, targets: [], compilation: decodedCompilation(schema) };
}

/** Each module with its own settings, and again with those of each policy. Each has its extra rules. */
export function withPolicies({ workspace, modules }: BuiltInput): BuiltModule[] {
  return withEachPolicy(modules, workspace);
}

/** As in buf, compile errors come before a fault in the rules' settings. */
export async function errorsFirst<Result>(input: SelectedInput, prepare: () => Promise<Result>): Promise<Result> {
  try {
    return await prepare();
  } catch (error) {
    await input.compilation.run([]);
    throw error;
  }
}

import type { File, Schema } from "../compiler/schema/model.js";
import type { SettingsWithExtras } from "../config/rules/select.js";
import { groupBy } from "../system/util/group-by.js";
import { compileTargets } from "../workspace/compile-targets.js";
import type { Input } from "../workspace/input/input.js";
import { parseReference } from "../workspace/input/parse-reference.js";
import type { ImageReference, Reference } from "../workspace/input/reference.js";
import type { ModuleFile } from "../workspace/module-files.js";
import { isOpened, type LoadOptions, loadWorkspace } from "../workspace/open/workspace.js";
import { withEachPolicy } from "../workspace/policies.js";
import { selectTargets } from "../workspace/targets.js";
import type { LocalModule, Workspace } from "../workspace/workspace.js";

/** A reference as the user wrote it, or what is at hand already: open files, or a decoded image. */
export type InputSource = string | Input | Schema;

export interface BuildOptions extends LoadOptions {
  readonly onProgress?: ((done: number, total: number) => void) | undefined;
}

export interface SelectedInput {
  readonly workspace: Workspace;
  /** The source files to compile, of which an image has none. */
  readonly targets: readonly ModuleFile[];
  build(): BuiltInput;
}

export interface BuiltInput {
  readonly workspace: Workspace;
  readonly schema: Schema;
  /** The modules that have targets. */
  readonly modules: readonly BuiltModule[];
}

export interface BuiltModule extends SettingsWithExtras {
  readonly module: LocalModule;
  /** In the schema's order. */
  readonly targets: readonly File[];
}

/** Compiles an input's targets and what they import, or decodes an image. Throws a Failure or a CompileFailure. */
export async function buildInput(reference: string, options: BuildOptions): Promise<BuiltInput> {
  return (await selectInput(reference, options)).build();
}

/** The first half of `buildInput`, for callers that may have a faster way than compiling everything at once. */
export async function selectInput(source: InputSource | Reference, options: BuildOptions): Promise<SelectedInput> {
  if (isDecoded(source)) return selectImage(source, options);
  const reference = isOpened(source) ? undefined : parseReference(source);
  if (reference?.format === "image") return selectImage(reference, options);
  return selectIn(await loadWorkspace(source, options), options);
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

export function selectIn(workspace: Workspace, options: BuildOptions): SelectedInput {
  const targets = selectTargets(workspace);
  return { workspace, targets, build: () => buildTargets(workspace, targets, options) };
}

function buildTargets(workspace: Workspace, targets: readonly ModuleFile[], options: BuildOptions): BuiltInput {
  const schema = compileTargets(workspace, targets, options.onProgress);
  const owners = new Map(targets.map(({ path, module }) => [path, module]));
  const files = groupBy(schema.files, ({ path }) => [owners.get(path)]);
  const modules = workspace.modules.map((module) => builtModule(module, files.get(module) ?? []));
  return { workspace, schema, modules: modules.filter((module) => module.targets.length > 0) };
}

async function selectImage(image: ImageReference | Schema, options: BuildOptions): Promise<SelectedInput> {
  const { imageWorkspace, readImage } = await import("../workspace/open/image.js");
  const schema = await readImage(image, options);
  const built = builtImage(schema, await imageWorkspace(options));
  return { workspace: built.workspace, targets: [], build: () => built };
}

export function builtImage(schema: Schema, workspace: Workspace): BuiltInput {
  const targets = schema.files.filter(({ isImport }) => !isImport);
  return { workspace, schema, modules: workspace.modules.map((module) => builtModule(module, targets)) };
}

function builtModule(module: LocalModule, targets: readonly File[]): BuiltModule {
  const { lint, breaking } = module.config;
  return { module, lint, breaking, targets };
}

/** Each module with its own settings, and again with those of each policy. Each has its extra rules. */
export function withPolicies({ workspace, modules }: BuiltInput): BuiltModule[] {
  return withEachPolicy(modules, workspace);
}

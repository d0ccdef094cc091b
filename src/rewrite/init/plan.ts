import { join, posix, resolve } from "node:path";
import { selectIn } from "../../engine/inputs.js";
import { Failure } from "../../system/failure.js";
import type { OpenOptions } from "../../system/open-options.js";
import type { OutputFile } from "../../system/output/replace.js";
import { joinPath, pathFrom } from "../../system/paths.js";
import { CONFIG_NAMES } from "../../workspace/config-files.js";
import { workspaceIn } from "../../workspace/configure.js";
import type { Input } from "../../workspace/input/input.js";
import { openLocal } from "../../workspace/input/local.js";
import { wellKnownModuleOf } from "../../workspace/well-known-modules.js";
import { bufYamlOf, stropYamlOf, templateOf } from "./configs.js";
import { chooseLayout, type Layout } from "./layout.js";
import { surveyFolder } from "./survey.js";

export interface InitPlan {
  readonly layout: Layout;
  /** None of them exists yet. */
  readonly files: readonly OutputFile<string>[];
  /** What strop.yaml would have said, had there not been one. */
  readonly unwrittenSettings: string | undefined;
  readonly hasTemplate: boolean;
}

/** Works out the configs for the schemas in a folder. It writes nothing. */
export async function planInit(folder: string, options: OpenOptions): Promise<InitPlan> {
  const input = openLocal({ format: "dir", path: folder }, options);
  const exists = (name: string): boolean => input.tree.isFile(joinPath(input.folder, name));
  const config = CONFIG_NAMES.find(exists);
  if (config) throw new Failure(`${join(folder, config)} already exists, and was left as it is`);

  const survey = await surveyFolder(folder, options);
  const layout = await chooseLayout(survey, (draft, folders) => brokenFolders(input, draft, folders, options));
  const programs = { cwd: resolve(options.cwd, folder), env: options.env ?? process.env };
  const texts = {
    "buf.yaml": bufYamlOf(layout),
    "strop.yaml": stropYamlOf(layout, survey.tree),
    "buf.gen.yaml": templateOf(layout, survey.tree, programs),
  };
  return {
    layout,
    files: Object.entries(texts).flatMap(([name, content]) =>
      content === undefined || exists(name) ? [] : { path: join(folder, name), content, asRead: null },
    ),
    unwrittenSettings: exists("strop.yaml") ? texts["strop.yaml"] : undefined,
    hasTemplate: exists("buf.gen.yaml") || texts["buf.gen.yaml"] !== undefined,
  };
}

/** Dependencies are not fetched yet, so a file that needs one gets the benefit of the doubt. */
async function brokenFolders(
  input: Input,
  layout: Layout,
  folders: ReadonlySet<string>,
  options: OpenOptions,
): Promise<string[]> {
  if (folders.size === 0) return [];
  const workspace = workspaceIn({ ...input, base: input.folder }, { ...options, config: bufYamlOf(layout) });
  const { targets, compilation } = selectIn(workspace, options);
  const folderOf = ({ root, path }: (typeof targets)[number]): string =>
    pathFrom(input.folder, posix.dirname(joinPath(root, path)));
  const tried = targets.filter((target) => folders.has(folderOf(target)));
  const { files, errors } = await compilation.analyze([], { roots: tried.map(({ path }) => path) });
  const present = new Set(files.map(({ path }) => path));
  const undecided = new Set<string>();
  // Imports come first.
  for (const { path, imports } of files)
    if (imports.some((each) => undecided.has(each) || (!present.has(each) && wellKnownModuleOf(each))))
      undecided.add(path);
  const faulty = new Set(errors.map(({ path }) => path));
  return tried.filter(({ path, displayPath }) => faulty.has(displayPath) && !undecided.has(path)).map(folderOf);
}

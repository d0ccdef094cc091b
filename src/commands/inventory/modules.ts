import { readBufYaml } from "../../config/buf-yaml.js";
import { configFromFlag } from "../../config/config-flag.js";
import type { BufConfig } from "../../config/module-config.js";
import { formatModuleName } from "../../config/module-name.js";
import { joinPath, pathFrom } from "../../system/paths.js";
import { compareText } from "../../system/util/compare-text.js";
import { ConfigFiles } from "../../workspace/config-files.js";
import { v1Workspace } from "../../workspace/discover.js";
import { openInput } from "../../workspace/open/input.js";

/** Its keys are those of the JSON format, which leaves out what is undefined. */
export interface ListedModule {
  readonly path: string;
  readonly includes?: readonly string[] | undefined;
  readonly excludes?: readonly string[] | undefined;
  readonly name?: string | undefined;
}

/** The modules that --config or the current folder's config declares. Folders above are not searched. */
export async function listModules(cwd: string, override: string | undefined): Promise<ListedModule[]> {
  if (override) return modulesOf(readBufYaml(configFromFlag("--config", override, cwd)), ".");
  const input = await openInput(".", { cwd });
  const configs = new ConfigFiles(input);
  const directories = configs.workDirectories(input.folder);
  if (!directories) return modulesOf(configs.bufYaml(input.folder), ".");
  return v1Workspace(configs, input.folder, directories).configs.flatMap(({ folder, config }) =>
    modulesOf(config, pathFrom(input.folder, folder)),
  );
}

function modulesOf(config: BufConfig | undefined, folder: string): ListedModule[] {
  if (!config) return [{ path: folder }];
  return config.modules.map((module) => {
    const path = joinPath(folder, module.path);
    const below = (paths: readonly string[]): string[] | undefined =>
      paths.length > 0 ? paths.map((inner) => joinPath(path, inner)) : undefined;
    const name = module.name && formatModuleName(module.name);
    return { path, includes: below(module.includes), excludes: below(module.excludes), name };
  });
}

export function formatModules(modules: readonly ListedModule[], format: "path" | "name" | "json"): string {
  const key = format === "name" ? "name" : "path";
  return modules
    .filter((module) => module[key])
    .sort((a, b) => compareText(a[key] ?? "", b[key] ?? ""))
    .map((module) => `${format === "json" ? JSON.stringify(module) : module[key]}\n`)
    .join("");
}

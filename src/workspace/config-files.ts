import { posix } from "node:path";
import { SourceFile } from "../compiler/source/source-file.js";
import { readBufWorkYaml } from "../config/buf-work-yaml.js";
import { readBufYaml } from "../config/buf-yaml.js";
import type { BufConfig } from "../config/module-config.js";
import type { Setting } from "../config/setting.js";
import { readStropYaml, type StropYaml } from "../config/strop-yaml.js";
import { Failure } from "../system/failure.js";
import type { FileTree } from "../system/file-tree.js";
import { joinPath } from "../system/paths.js";
import type { Input } from "./input/input.js";
import type { Workspace } from "./workspace.js";

export const CONFIG_NAMES: readonly string[] = ["buf.yaml", "buf.work.yaml", "buf.mod", "buf.work"];

/** False when the defaults had to serve. */
export function isConfigured({ input, root, modules, isConfigGiven }: Workspace): boolean {
  const hasConfig = (folder: string): boolean => CONFIG_NAMES.some((name) => input.tree.isFile(joinPath(folder, name)));
  return isConfigGiven || hasConfig(root) || modules.some(({ folder }) => hasConfig(folder));
}

/** The folders at or below one that have a config, outer ones first. */
export function configFolders(tree: FileTree, start: string): string[] {
  const keepsFile = (path: string): boolean => CONFIG_NAMES.includes(posix.basename(path));
  const configs = tree.walk(start, { keepsFile, entersFolder: () => true });
  return configs.map((path) => posix.dirname(path)).sort((a, b) => a.length - b.length);
}

/** Reads the configs in an input's folders, under their current and their former names. */
export class ConfigFiles {
  readonly input: Input;
  readonly #bufYamls = new Map<string, BufConfig | undefined>();

  constructor(input: Input) {
    this.input = input;
  }

  bufYaml(folder: string): BufConfig | undefined {
    if (!this.#bufYamls.has(folder)) this.#bufYamls.set(folder, this.#readBufYaml(folder));
    return this.#bufYamls.get(folder);
  }

  /** The folders that a buf.work.yaml lists, as paths in the tree. */
  workDirectories(folder: string): string[] | undefined {
    const source = this.#source(folder, "buf.work.yaml") ?? this.#source(folder, "buf.work");
    if (source && this.bufYaml(folder)) {
      throw new Failure(`${source.displayPath}: a buf.yaml is in the same folder; keep only one of the two`);
    }
    return source && readBufWorkYaml(source).map((path) => joinPath(folder, path));
  }

  stropYaml(folder: string): Setting<StropYaml> | undefined {
    const source = this.#source(folder, "strop.yaml");
    return source && readStropYaml(source);
  }

  #readBufYaml(folder: string): BufConfig | undefined {
    const current = this.#source(folder, "buf.yaml");
    if (current) return readBufYaml(current);
    const former = this.#source(folder, "buf.mod");
    const config = former && readBufYaml(former);
    if (config?.version === "v2") throw new Failure(`${former?.displayPath}: a v2 config must be named buf.yaml`);
    return config;
  }

  #source(folder: string, name: string): SourceFile | undefined {
    const path = joinPath(folder, name);
    const content = this.input.tree.read(path);
    return content && new SourceFile(this.input.display(path), content);
  }
}

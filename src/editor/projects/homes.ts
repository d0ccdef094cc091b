// Finds the workspace that a file belongs to.
import { existsSync } from "node:fs";
import { dirname, join, parse, posix, resolve } from "node:path";
import type { SyntaxTree } from "../../compiler/syntax/tree.js";
import { foldersAbove, isInside, slashedPath } from "../../system/disk-paths.js";
import { Failure } from "../../system/failure.js";
import { isWithin } from "../../system/paths.js";
import { CONFIG_NAMES } from "../../workspace/config-files.js";
import { workspaceIn } from "../../workspace/configure.js";
import { diskTree } from "../../workspace/input/disk-tree.js";
import type { Input } from "../../workspace/input/input.js";
import type { Workspace } from "../../workspace/workspace.js";
import type { EditorHost } from "../host.js";
import type { ConfigStamps } from "./config-stamps.js";

export interface Home {
  /** Absolute. */
  readonly root: string;
  /** Without a config, all of a `folder` serves as a module. Of a `lone` file's, only the files beside it do. */
  readonly kind: "configured" | "folder" | "lone";
}

/** A path in the tree of an input on disk. */
export function inTree(path: string): string {
  return slashedPath(parse(path).root, path) || ".";
}

export function hasConfig(folder: string): boolean {
  return CONFIG_NAMES.some((name) => existsSync(join(folder, name)));
}

/** Its answers hold until the stamps change. */
export class Homes {
  readonly #host: EditorHost;
  readonly #stamps: ConfigStamps;
  /** By the folder of a config. */
  readonly #workspaces = new Map<string, Workspace | undefined>();
  readonly #inferred = new Set<string>();

  constructor(host: EditorHost, stamps: ConfigStamps) {
    this.#host = host;
    this.#stamps = stamps;
  }

  /** The folder need not exist, as a new file's may not. Paths are displayed in full. */
  inputAt(folder: string): Input {
    const top = parse(folder).root;
    return {
      tree: this.#stamps.observed(diskTree(top, true)),
      folder: inTree(folder),
      base: inTree(folder),
      protoFile: undefined,
      isLocal: true,
      locate: (written) => inTree(resolve(folder, written)),
      display: (path) => join(top, path),
    };
  }

  of(path: string, tree: () => SyntaxTree): Home {
    const folders = foldersAbove(path);
    const opened = folders.find((folder) => this.#host.folders().includes(folder));
    if (this.#host.config !== undefined && opened) return { root: opened, kind: "configured" };
    for (const folder of folders) {
      const { tree: disk } = this.inputAt(folder);
      if (!CONFIG_NAMES.some((name) => disk.isFile(inTree(join(folder, name))))) continue;
      const workspace = this.#workspaceAt(folder);
      const claims = workspace?.modules.some(({ roots }) => roots.some((root) => isWithin(inTree(path), root)));
      if (claims !== false) return this.ofConfigIn(folder);
    }
    const root = rootOfImports(tree(), opened ? [opened, ...folders] : folders);
    if (root !== undefined) this.#inferred.add(root);
    const known = root ?? [...this.#inferred].find((each) => isInside(path, each)) ?? opened;
    return known === undefined ? { root: dirname(path), kind: "lone" } : { root: known, kind: "folder" };
  }

  ofConfigIn(folder: string): Home {
    const workspace = this.#workspaceAt(folder);
    return { root: workspace ? resolve(parse(folder).root, workspace.root) : folder, kind: "configured" };
  }

  /** Nothing if a config is at fault, which the project there will report. */
  #workspaceAt(folder: string): Workspace | undefined {
    if (this.#workspaces.has(folder)) return this.#workspaces.get(folder);
    try {
      this.#workspaces.set(folder, workspaceIn(this.inputAt(folder), { cwd: folder }));
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      this.#workspaces.set(folder, undefined);
    }
    return this.#workspaces.get(folder);
  }
}

/** The first of these folders from which an import of the file leads somewhere, as protoc's -I would name it. */
function rootOfImports({ declarations }: SyntaxTree, folders: readonly string[]): string | undefined {
  const imports = declarations.flatMap((node) => (node.kind === "import" ? posix.normalize(node.path.text) : []));
  const own = imports.filter((path) => path.endsWith(".proto") && !path.startsWith("google/protobuf/"));
  return folders.find((folder) => own.some((path) => existsSync(join(folder, path))));
}

// A snapshot's files as plain data, to cross into a thread.
import type { FileTree } from "../../system/file-tree.js";
import { joinPath } from "../../system/paths.js";
import { diskTree } from "../../workspace/input/disk-tree.js";
import { layeredTree } from "../../workspace/input/layered-tree.js";
import { memoryTree } from "../../workspace/input/memory-tree.js";
import { listFiles, type ModuleFile } from "../../workspace/module-files.js";
import type { Module } from "../../workspace/workspace.js";
import type { SnapshotFiles } from "../files.js";

export interface PortableFiles {
  readonly modules: readonly PortableModule[];
  readonly targets: readonly (readonly [module: number, root: string, path: string])[];
}

interface PortableModule extends Pick<Module, "identity" | "roots" | "includes" | "excludes"> {
  readonly tree: PortableTree;
}

type PortableTree =
  | NonNullable<FileTree["disk"]>
  | { readonly contents: Map<string, Uint8Array> }
  | { readonly base: PortableTree; readonly changes: ReadonlyMap<string, Uint8Array | undefined> };

export function packFiles(files: SnapshotFiles): PortableFiles {
  return {
    modules: files.modules.map((module) => {
      const { identity, roots, includes, excludes } = module;
      return { identity, roots, includes, excludes, tree: packTree(module) };
    }),
    targets: Array.from(files.targets.values(), ({ root, path }) => [files.ownerOf(path) ?? 0, root, path]),
  };
}

/** Results name files by their import paths, so a thread needs no paths to display. */
export function unpackFiles(files: PortableFiles): { modules: Module[]; targets: ModuleFile[] } {
  const modules = files.modules.map(
    (module): Module => ({ ...module, tree: unpackTree(module.tree), display: (path) => path }),
  );
  const targets = files.targets.map(([index, root, path]) => ({
    module: modules[index] as Module,
    root,
    path,
    displayPath: path,
  }));
  return { modules, targets };
}

function packTree(module: Module): PortableTree {
  const { layer, disk } = module.tree;
  if (layer) return { base: packTree({ ...module, tree: layer.base }), changes: layer.changes };
  if (disk) return disk;
  const contents = new Map<string, Uint8Array>();
  for (const { root, path } of listFiles({ ...module, isExcluded: undefined })) {
    const content = module.tree.read(joinPath(root, path));
    if (content) contents.set(joinPath(root, path), content);
  }
  return { contents };
}

function unpackTree(tree: PortableTree): FileTree {
  if ("base" in tree) return layeredTree(unpackTree(tree.base), tree.changes);
  return "contents" in tree ? memoryTree(tree.contents) : diskTree(tree.top, tree.followsLinks);
}

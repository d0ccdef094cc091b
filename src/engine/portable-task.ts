// A task as plain data, to cross into a thread.

import type { FileTree } from "../system/file-tree.js";
import { joinPath } from "../system/paths.js";
import { diskTree } from "../workspace/input/disk-tree.js";
import { memoryTree } from "../workspace/input/memory-tree.js";
import { listFiles } from "../workspace/module-files.js";
import type { Module } from "../workspace/workspace.js";
import type { Task } from "./share.js";

export interface PortableTask extends Omit<Task, "modules" | "targets"> {
  readonly modules: readonly PortableModule[];
  readonly targets: readonly (readonly [module: number, root: string, path: string])[];
}

interface PortableModule extends Pick<Module, "identity" | "roots" | "includes" | "excludes"> {
  readonly files: NonNullable<FileTree["disk"]> | Map<string, Uint8Array>;
}

export function packTask({ modules, targets, ...plain }: Task): PortableTask {
  const indexes = new Map(modules.map((module, index) => [module, index]));
  return {
    ...plain,
    modules: modules.map((module) => {
      const { identity, roots, includes, excludes } = module;
      return { identity, roots, includes, excludes, files: module.tree.disk ?? contentsOf(module) };
    }),
    targets: targets.map(({ module, root, path }) => [indexes.get(module) ?? 0, root, path]),
  };
}

/** Results name files by their import paths, so a thread needs no paths to display. */
export function unpackTask(task: PortableTask): Task {
  const modules = task.modules.map(({ files, ...module }): Module => {
    const tree = files instanceof Map ? memoryTree(files) : diskTree(files.top, files.followsLinks);
    return { ...module, tree, display: (path) => path };
  });
  const targets = task.targets.map(([index, root, path]) => ({
    module: modules[index] as Module,
    root,
    path,
    displayPath: path,
  }));
  return { ...task, modules, targets };
}

function contentsOf(module: Module): Map<string, Uint8Array> {
  const contents = new Map<string, Uint8Array>();
  for (const { root, path } of listFiles({ ...module, isExcluded: undefined })) {
    const content = module.tree.read(joinPath(root, path));
    if (content) contents.set(joinPath(root, path), content);
  }
  return contents;
}

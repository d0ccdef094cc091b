import { join } from "node:path";
import type { FileTree } from "../../system/file-tree.js";

/** Remembers every file but the schemas that was read or looked for: configs, locks, policies and baselines. */
export class ConfigStamps {
  readonly #seen = new Map<string, { readonly stamp: string; readonly current: () => string }>();

  observed(tree: FileTree): FileTree {
    const note = (path: string): string => {
      if (!path.endsWith(".proto")) this.#note(tree, path);
      return path;
    };
    return {
      ...tree,
      read: (path, isBrief) => tree.read(note(path), isBrief),
      isFile: (path) => tree.isFile(note(path)),
    };
  }

  #note(tree: FileTree, path: string): void {
    const key = join(tree.disk?.top ?? "", path);
    if (this.#seen.has(key)) return;
    const current = (): string => stateOf(tree, path);
    this.#seen.set(key, { stamp: current(), current });
  }

  /** After a yes, it starts afresh. */
  haveChanged(): boolean {
    const isChanged = [...this.#seen.values()].some(({ stamp, current }) => stamp !== current());
    if (isChanged) this.#seen.clear();
    return isChanged;
  }
}

/** Differs after any change. A file too new for a stamp stands for itself. */
export function stateOf(tree: FileTree, path: string): string {
  try {
    return tree.stamp?.(path) ?? Buffer.from(tree.read(path) ?? []).toString("base64");
  } catch (error) {
    // Whoever needs the file will report this.
    return String(error);
  }
}

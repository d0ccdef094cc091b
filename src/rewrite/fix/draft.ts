import { basename, dirname, join } from "node:path";
import { unifiedDiff } from "../../check/report/diff.js";
import type { SyntaxTree } from "../../compiler/syntax/tree.js";
import type { FileTree } from "../../system/file-tree.js";
import { editTogether } from "../../system/output/together.js";
import { joinPath } from "../../system/paths.js";
import { compareText } from "../../system/util/compare-text.js";
import type { Workspace } from "../../workspace/workspace.js";
import { editedBytes } from "./apply-edits.js";
import type { ChangeSet } from "./change.js";
import type { Survey } from "./survey.js";

interface DraftFile {
  /** Where the file is on disk, in the input's tree and as the user would type it. */
  readonly savedPath: string;
  readonly savedDisplayPath: string;
  readonly saved: Uint8Array;
  readonly displayPath: string;
  readonly content: Uint8Array;
}

/** A workspace with changes that are held in memory until all are known to be good. */
export class Draft {
  readonly #original: Workspace;
  /** By their new paths in the input's tree. */
  readonly #files = new Map<string, DraftFile>();

  constructor(workspace: Workspace) {
    this.#original = workspace;
  }

  get size(): number {
    return this.#files.size;
  }

  /** As it would be once written. */
  workspace(): Workspace {
    const { input, modules } = this.#original;
    const tree = overlay(input.tree, new Map(this.#files));
    return { ...this.#original, input: { ...input, tree }, modules: modules.map((module) => ({ ...module, tree })) };
  }

  apply(set: ChangeSet, { ownFiles }: Survey): void {
    for (const file of set.files()) {
      const { root = "." } = ownFiles.get(file.path) ?? {};
      const [from, to] = [joinPath(root, file.path), joinPath(root, set.renaming.pathOf(file))];
      const edits = set.editsIn(file);
      if (edits.length === 0 && from === to) continue;
      const { source } = file.tree as SyntaxTree;
      const earlier = this.#files.get(from) ?? {
        savedPath: from,
        savedDisplayPath: file.displayPath,
        saved: editedBytes(source, []),
      };
      this.#files.delete(from);
      const displayPath = join(dirname(file.displayPath), basename(to));
      const content = editedBytes(source, edits);
      if (to === earlier.savedPath && Buffer.compare(content, earlier.saved) === 0) continue;
      this.#files.set(to, { ...earlier, displayPath, content });
    }
  }

  /** A unified diff of the files' own bytes, whatever their encoding. A file with a new name is one removed and one added. */
  patch(): Buffer {
    const sorted = [...this.#files.values()].sort((a, b) => compareText(a.displayPath, b.displayPath));
    // They come last, as `patch` would take a header for that of the next diff.
    const moves: string[] = [];
    const diffs = sorted.map(({ savedDisplayPath, saved, displayPath, content }) => {
      const [from, to, before, after] = [
        bytewise(savedDisplayPath),
        bytewise(displayPath),
        bytewise(saved),
        bytewise(content),
      ];
      if (from === to) return unifiedDiff({ path: to, before, after });
      // An empty file has no lines to remove or add, so only git's header can tell that it moves.
      if (before === "" || after === "") {
        moves.push(gitRename(from, to));
        return unifiedDiff({ path: from, before, after });
      }
      return (
        unifiedDiff({ path: from, before, after: undefined }) + unifiedDiff({ path: to, before: undefined, after })
      );
    });
    return Buffer.from([...diffs, ...moves].join(""), "latin1");
  }

  write(cwd: string, warn: (message: string) => void): void {
    const files = [...this.#files.values()];
    const edits = files.map(({ savedDisplayPath: path, saved, displayPath, content }) => ({
      path,
      content,
      asRead: saved,
      movesTo: displayPath === path ? undefined : displayPath,
    }));
    const { input, root } = this.#original;
    editTogether(edits, input.display(root), cwd, warn);
  }
}

function overlay(tree: FileTree, files: ReadonlyMap<string, DraftFile>): FileTree {
  const newPaths = new Map([...files].map(([path, { savedPath }]) => [savedPath, path]));
  return {
    draftOf: tree.disk?.top,
    read: (path) => files.get(path)?.content ?? (newPaths.has(path) ? undefined : tree.read(path)),
    isFile: (path) => files.has(path) || (!newPaths.has(path) && tree.isFile(path)),
    walk: (start, filter) => tree.walk(start, filter).map((path) => newPaths.get(path) ?? path),
  };
}

function gitRename(...paths: [from: string, to: string]): string {
  const [from, to] = paths.map((path) => JSON.stringify(path));
  return `diff --git ${from} ${to}\nsimilarity index 100%\nrename from ${from}\nrename to ${to}\n`;
}

/** One character for each byte. */
function bytewise(data: string | Uint8Array): string {
  return Buffer.from(data).toString("latin1");
}

import { basename, dirname, join } from "node:path";
import { contentId } from "../../engine/hashes.js";
import type { SelectedSources } from "../../engine/inputs.js";
import type { WorkOptions } from "../../engine/schedule.js";
import type { Snapshot } from "../../engine/snapshot.js";
import type { FileTree } from "../../system/file-tree.js";
import { editTogether } from "../../system/output/together.js";
import { joinPath, pathFrom } from "../../system/paths.js";
import { compareText } from "../../system/util/compare-text.js";
import { layeredTree } from "../../workspace/input/layered-tree.js";
import { listFiles, type ModuleFile } from "../../workspace/module-files.js";
import type { LocalModule, Module } from "../../workspace/workspace.js";

/** A file's next content. */
export interface Rewrite {
  readonly file: ModuleFile;
  /** Its import path from then on. */
  readonly path: string;
  readonly before: Uint8Array;
  readonly after: Uint8Array;
}

export interface DraftFile {
  /** As it was before any change. */
  readonly file: ModuleFile;
  readonly saved: Uint8Array;
  /** In the input's tree. */
  readonly path: string;
  readonly displayPath: string;
  readonly content: Uint8Array;
}

/** What all drafts of one input share. */
interface Original {
  readonly input: SelectedSources;
  readonly work: WorkOptions;
  /** So that each content is hashed once, and not once for each draft. */
  readonly contentIds: WeakMap<Uint8Array, string>;
  listed?: readonly ModuleFile[];
}

/** An input with changes that are held in memory until all are known to be good. All its drafts share its engine. */
export class Draft {
  /** As it would be once written. */
  readonly input: SelectedSources;
  readonly #original: Original;
  /** By their new paths in the input's tree. */
  readonly #files: ReadonlyMap<string, DraftFile>;
  readonly #modules: ReadonlyMap<Module, LocalModule>;
  /** The files with a new name, by their saved paths. */
  readonly #moved = new Map<string, DraftFile>();

  static of(input: SelectedSources, work: WorkOptions = {}): Draft {
    return new Draft({ input, work, contentIds: new WeakMap() }, new Map());
  }

  private constructor(original: Original, files: ReadonlyMap<string, DraftFile>) {
    this.#original = original;
    this.#files = files;
    const { workspace, targets, engine } = original.input;
    if (files.size === 0) {
      this.#modules = new Map();
      this.input = original.input;
      return;
    }
    for (const each of files.values()) if (each.path !== inTree(each.file)) this.#moved.set(inTree(each.file), each);
    const tree = this.#layerOver(workspace.input.tree);
    this.#modules = new Map(workspace.modules.map((module) => [module, { ...module, tree }]));
    const modules = [...this.#modules.values()];
    const moved = targets.map((target) => this.#inDraft(target));
    if (this.#moved.size > 0) moved.sort((a, b) => compareText(a.path, b.path));
    const changed = { ...workspace, input: { ...workspace.input, tree }, modules, warn: undefined };
    this.input = {
      workspace: changed,
      targets: moved,
      engine,
      compilation: engine.snapshot(changed, moved, original.work),
    };
  }

  get snapshot(): Snapshot {
    return this.input.compilation;
  }

  get files(): DraftFile[] {
    return [...this.#files.values()];
  }

  /** All the schemas of the workspace's own modules, targets or not. */
  listFiles(): ModuleFile[] {
    this.#original.listed ??= this.#original.input.workspace.modules.flatMap((module) => listFiles(module));
    return this.#original.listed.map((file) => this.#inDraft(file));
  }

  with(rewrites: readonly Rewrite[]): Draft {
    const files = new Map(this.#files);
    for (const { file, path, before, after: content } of rewrites) {
      const [from, to] = [inTree(file), joinPath(file.root, path)];
      const earlier = files.get(from) ?? { file, saved: before };
      files.delete(from);
      if (to === inTree(earlier.file) && Buffer.compare(content, earlier.saved) === 0) continue;
      const displayPath = from === to ? file.displayPath : join(dirname(file.displayPath), basename(to));
      files.set(to, { ...earlier, path: to, displayPath, content });
    }
    return new Draft(this.#original, files);
  }

  write(cwd: string, warn: (message: string) => void): void {
    const edits = this.files.map(({ file: { displayPath: path }, saved, displayPath, content }) => ({
      path,
      content,
      asRead: saved,
      movesTo: displayPath === path ? undefined : displayPath,
    }));
    const { input, root } = this.#original.input.workspace;
    editTogether(edits, input.display(root), cwd, warn);
  }

  #layerOver(base: FileTree): FileTree {
    const changes = new Map<string, Uint8Array | undefined>();
    for (const path of this.#moved.keys()) changes.set(path, undefined);
    for (const [path, { content }] of this.#files) changes.set(path, content);
    const tree = layeredTree(base, changes);
    const { contentIds } = this.#original;
    function objectId(path: string): string | undefined {
      const content = changes.get(path);
      if (content === undefined) return tree.objectId?.(path);
      if (!contentIds.has(content)) contentIds.set(content, contentId(content));
      return contentIds.get(content);
    }
    return { ...tree, objectId };
  }

  #inDraft(file: ModuleFile): ModuleFile {
    const { root, path, displayPath } = file;
    const module = this.#modules.get(file.module) ?? file.module;
    const moved = this.#moved.size > 0 ? this.#moved.get(inTree(file)) : undefined;
    return moved
      ? { module, root, path: pathFrom(root, moved.path), displayPath: moved.displayPath }
      : { module, root, path, displayPath };
  }
}

function inTree({ root, path }: ModuleFile): string {
  return joinPath(root, path);
}

// The files of one snapshot. Each has one content for as long as the snapshot lasts.
import type { TargetedSources } from "../compiler/load.js";
import { SourceFile } from "../compiler/source/source-file.js";
import type { ResolvedSource } from "../compiler/sources.js";
import { Failure } from "../system/failure.js";
import type { BlobFinder } from "../system/open-options.js";
import { joinPath } from "../system/paths.js";
import { countRead } from "../system/v8-settings.js";
import { FileFinder } from "../workspace/file-finder.js";
import { listFiles, type ModuleFile, readBytes } from "../workspace/module-files.js";
import type { Module } from "../workspace/workspace.js";
import { contentId, NO_FILE, surfaceOf, textId } from "./hashes.js";
import type { Table } from "./table.js";
import type { ParsedFile } from "./task.js";

/** An import path with what stood there, and the stamp that vouches for that. */
export type Reading = readonly [path: string, content: string, stamp: string | undefined];

/** A file was edited between two reads, so an answer would mix two states. */
export class FileChanged extends Failure {
  constructor(path: string) {
    super(`${path}: the file changed during the run; run the command again`);
  }
}

interface FilesOptions {
  /** False where no result is used again. Then nothing is hashed: a text stands for its own content and surface. */
  readonly keepsResults?: boolean;
  /** The content that each stamp stands for. */
  readonly stamps?: Table<string>;
  readonly onRead?: (reading: Reading) => void;
  readonly explainMissing?: (importer: string, path: string) => string | undefined;
}

export class SnapshotFiles implements TargetedSources {
  readonly modules: readonly Module[];
  readonly targets: ReadonlyMap<string, ModuleFile>;
  readonly keepsResults: boolean;
  readonly #options: FilesOptions;
  readonly #finder: FileFinder;
  readonly #owners: ReadonlyMap<Module, number>;
  readonly #imports = new Map<string, readonly ModuleFile[]>();
  readonly #contents = new Map<string, string>();

  /** The workspace's own modules come first in `modules`. */
  constructor(modules: readonly Module[], targets: readonly ModuleFile[], options: FilesOptions) {
    this.modules = modules;
    this.targets = new Map(targets.map((target) => [target.path, target]));
    this.keepsResults = options.keepsResults ?? true;
    this.#options = options;
    this.#finder = new FileFinder(modules);
    this.#owners = new Map(modules.map((module, index) => [module, index]));
  }

  isTarget(path: string): boolean {
    return this.targets.has(path);
  }

  ownerOf(path: string): number | undefined {
    const target = this.targets.get(path);
    return target && this.#owners.get(target.module);
  }

  /** Every file that an import path could mean. The first is the one that is read. */
  candidatesAt(path: string): readonly ModuleFile[] {
    const target = this.targets.get(path);
    if (target) return [target];
    const files = this.#imports.get(path) ?? this.#finder.find(path);
    this.#imports.set(path, files);
    return files;
  }

  fileAt(path: string): ModuleFile | undefined {
    return this.targets.get(path) ?? this.candidatesAt(path)[0];
  }

  resolve(path: string): ResolvedSource | undefined {
    const file = this.fileAt(path);
    if (file === undefined) return void this.note([path, NO_FILE, undefined]);
    return { source: new SourceFile(file.displayPath, this.#read(file)), module: file.module.identity };
  }

  list(): string[] {
    return this.modules.flatMap((module) => listFiles(module).map(({ path }) => path));
  }

  explainMissing(importer: string, path: string): string | undefined {
    return this.#options.explainMissing?.(importer, path);
  }

  /** Reads the file only if neither git nor a stamp vouches for it. */
  contentOf(path: string): string {
    const known = this.#contents.get(path);
    if (known !== undefined) return known;
    const file = this.fileAt(path);
    const vouched = file ? this.#vouchedFor(file) : NO_FILE;
    if (vouched !== undefined) this.#contents.set(path, vouched);
    else if (file) this.#read(file);
    return this.#contents.get(path) as string;
  }

  surfaceOf(path: string, parsed: ParsedFile): string {
    return this.keepsResults ? surfaceOf(parsed, this.contentOf(path)) : this.contentOf(path);
  }

  /** The path must have a file. */
  bytesAt(path: string): Buffer {
    return Buffer.from(this.#read(this.fileAt(path) as ModuleFile));
  }

  /** Knows the files whose content has been asked for. */
  blobFinder(): BlobFinder {
    const paths = new Map<string, string>();
    for (const [path, content] of this.#contents) if (content !== NO_FILE) paths.set(content, path);
    return (id) => {
      const path = paths.get(id);
      return path === undefined ? undefined : () => this.bytesAt(path);
    };
  }

  /** Whether anything has asked for this path. */
  wasMet(path: string): boolean {
    return this.targets.has(path) || this.#contents.has(path);
  }

  /** Takes note of a read, in this thread or another. */
  note(reading: Reading): void {
    const [path, content, stamp] = reading;
    const known = this.#contents.get(path);
    if (known !== undefined && known !== content) throw new FileChanged(this.fileAt(path)?.displayPath ?? path);
    this.#contents.set(path, content);
    if (stamp) this.#options.stamps?.set(path, stamp, content);
    if (known === undefined) this.#options.onRead?.(reading);
  }

  #vouchedFor({ module: { tree }, root, path }: ModuleFile): string | undefined {
    if (!this.keepsResults) return undefined;
    const inTree = joinPath(root, path);
    const { stamps } = this.#options;
    const stamp = stamps?.has(path) ? tree.stamp?.(inTree) : undefined;
    return stamp ? stamps?.get(path, stamp) : tree.objectId?.(inTree);
  }

  /** The next read may overwrite the bytes. */
  #read(file: ModuleFile): Uint8Array {
    const { tree } = file.module;
    const inTree = joinPath(file.root, file.path);
    // Taken first, so that an edit in between spoils the stamp and not the content.
    const stamp = this.keepsResults ? tree.stamp?.(inTree) : undefined;
    const bytes = readBytes(file, true);
    countRead(bytes.length);
    const content = this.keepsResults ? (tree.objectId?.(inTree) ?? contentId(bytes)) : textId(bytes);
    this.note([file.path, content, stamp]);
    return bytes;
  }
}

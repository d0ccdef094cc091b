// What each result depends on, as hashes. They are worked out without linking anything.
import { openUnit } from "../compiler/declare/header.js";
import { DESCRIPTOR_PATH } from "../compiler/load.js";
import { dependenciesFirst } from "../compiler/schema/import-order.js";
import { isWellKnown, sourceAt } from "../compiler/sources.js";
import { digest } from "../system/util/sha1.js";
import type { SnapshotFiles } from "./files.js";
import { NO_FILE } from "./hashes.js";
import type { Shelf } from "./shelf.js";
import type { Summary } from "./summary.js";

/** What follows from a file's content alone. */
export type Header = Pick<Summary, "surface" | "imports">;

const MISSING: Header = { surface: "missing", imports: [] };

export class Keys {
  readonly #files: SnapshotFiles;
  readonly #shelf: Shelf;
  readonly #headers = new Map<string, Header>();
  readonly #contexts = new Map<string, string>();
  /** Many files have the same imports. */
  readonly #contextsByImports = new Map<string, string>();
  #foundation: string | undefined;

  constructor(files: SnapshotFiles, shelf: Shelf) {
    this.#files = files;
    this.#shelf = shelf;
  }

  /** Saves parsing a file that has just been compiled. */
  learn(summary: Summary): void {
    this.#headers.set(summary.path, summary);
  }

  headerOf(path: string): Header {
    const header = this.#headers.get(path) ?? this.#findHeader(path);
    this.#headers.set(path, header);
    return header;
  }

  /** A hash of all that a file can see of others: the surfaces of its imports at any depth, and of descriptor.proto. */
  contextOf(path: string): string {
    const known = this.#contexts.get(path);
    if (known !== undefined) return known;
    // Most files come after their imports, and need no walk.
    const { imports } = this.headerOf(path);
    const isReady = imports.every((each) => this.#contexts.has(each));
    const unknownImport = (each: string, index: number): string | undefined =>
      this.#contexts.has(each) ? undefined : this.headerOf(each).imports[index];
    for (const each of isReady ? [path] : dependenciesFirst([path], unknownImport)) {
      if (!this.#contexts.has(each)) this.#contexts.set(each, this.#contextFrom(this.headerOf(each).imports));
    }
    return this.#contexts.get(path) as string;
  }

  /** The key of a task's value for a linked file. */
  valueKeyOf(path: string): string {
    const identity = this.#files.fileAt(path)?.module.identity;
    const place = `${this.#files.ownerOf(path) ?? ""}${identity ? JSON.stringify(identity) : ""}`;
    return `${this.#files.contentOf(path)} ${this.contextOf(path)} ${place}`;
  }

  /** The surfaces of descriptor.proto and what it imports. */
  foundation(): string {
    this.#foundation ??= dependenciesFirst([DESCRIPTOR_PATH], (path, index) => this.headerOf(path).imports[index])
      .map((path) => this.headerOf(path).surface)
      .join(" ");
    return this.#foundation;
  }

  /** An import that closes a cycle has no context yet, which makes a hash that was never stored. */
  #contextFrom(imports: readonly string[]): string {
    const list = imports.join("\n");
    let context = this.#contextsByImports.get(list);
    if (context === undefined) {
      const seen = imports.map((path) => `${this.headerOf(path).surface} ${this.#contexts.get(path)}`);
      context = digest(`${this.foundation()}\n${seen.join("\n")}`);
      this.#contextsByImports.set(list, context);
    }
    return context;
  }

  #findHeader(path: string): Header {
    const content = this.#files.contentOf(path);
    if (content === NO_FILE && !isWellKnown(path)) return MISSING;
    if (content === NO_FILE && path === DESCRIPTOR_PATH) return { surface: NO_FILE, imports: [] };
    const stored = this.#shelf.summaryAt(path, content);
    if (stored) return stored.summary;
    const source = sourceAt(this.#files, path);
    if (!source) return MISSING;
    const unit = openUnit(path, source, false);
    return { surface: this.#files.surfaceOf(path, unit), imports: unit.file.imports.map((each) => each.path) };
  }
}

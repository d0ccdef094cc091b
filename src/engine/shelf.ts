// The results that an engine has at hand: in memory for its life, and on disk for the next process.
import { BUILD_ID } from "../generated/build-id.js";
import type { Store } from "../system/cache/store.js";
import { decodeSummary, encodeSummary, type StoredSummary } from "./summary.js";
import { Table } from "./table.js";
import type { Task, TaskValue } from "./task.js";

export class Shelf {
  readonly #store: Store | undefined;
  readonly #place: string;
  /** For each name, the table of its latest settings. */
  readonly #tables = new Map<string, { readonly settings: string; readonly table: Table }>();
  readonly #decoded = new Map<string, StoredSummary & { readonly text: string }>();

  /** `place` only keeps workspaces from overwriting each other's entries. */
  constructor(store: Store | undefined, place: string) {
    this.#store = store;
    this.#place = place;
  }

  table<Value extends TaskValue>(name: string, settings = ""): Table<Value> {
    let latest = this.#tables.get(name);
    if (latest?.settings !== settings) {
      const entry = JSON.stringify([BUILD_ID, process.version, this.#place, name, settings]);
      latest = { settings, table: new Table(this.#store, entry) };
      this.#tables.set(name, latest);
    }
    return latest.table as Table<Value>;
  }

  valuesOf({ kind, settings }: Task): Table {
    return this.table(`task ${kind.name}`, JSON.stringify(settings ?? null));
  }

  hasSummary(path: string): boolean {
    return this.table("summaries").has(path);
  }

  summaryAt(path: string, content: string): StoredSummary | undefined {
    const text = this.table<string>("summaries").get(path, content);
    if (text === undefined) return undefined;
    let decoded = this.#decoded.get(path);
    if (decoded?.text !== text) {
      const { summary, context } = decodeSummary(path, text);
      decoded = { summary, context, text };
      this.#decoded.set(path, decoded);
    }
    return decoded;
  }

  keepSummary(content: string, stored: StoredSummary): void {
    const text = encodeSummary(stored);
    this.table("summaries").set(stored.summary.path, content, text);
    this.#decoded.set(stored.summary.path, { ...stored, text });
  }

  /** Drops the rows of all other files. */
  retain(isPresent: (path: string) => boolean): void {
    for (const { table } of this.#tables.values()) table.retain(isPresent);
    for (const path of this.#decoded.keys()) if (!isPresent(path)) this.#decoded.delete(path);
  }

  save(): void {
    for (const { table } of this.#tables.values()) table.save();
  }
}

// Results by import path. Each row carries its own key, so no mix of runs, versions or writers can make one wrong.
import { isAscii } from "node:buffer";
import type { Store } from "../system/cache/store.js";
import type { TaskValue } from "./task.js";

interface Row {
  readonly key: string;
  readonly value: TaskValue;
}

/** The first line of an entry. The values follow it, end to end; lengths count characters where they are text. */
type Index = readonly [isText: boolean, paths: string[], keys: string[], lengths: number[]];

const LINE_FEED = 10;
/** Writing a table costs about as much as doing this share of its files again. */
const SHARE_WORTH_SAVING = 0.02;

export class Table<Value extends TaskValue = TaskValue> {
  readonly #store: Store | undefined;
  readonly #name: string;
  readonly #rows = new Map<string, Row>();
  #unsaved = 0;

  constructor(store: Store | undefined, name: string) {
    this.#store = store;
    this.#name = name;
    const entry = store?.read(name);
    if (entry) this.#load(entry);
  }

  has(path: string): boolean {
    return this.#rows.has(path);
  }

  get(path: string, key: string): Value | undefined {
    const row = this.#rows.get(path);
    return row?.key === key ? (row.value as Value) : undefined;
  }

  set(path: string, key: string, value: Value): void {
    const row = this.#rows.get(path);
    if (row?.key === key && row.value === value) return;
    this.#unsaved++;
    this.#rows.set(path, { key, value });
  }

  /** Rows of files that are gone would otherwise pile up for ever. */
  retain(isPresent: (path: string) => boolean): void {
    for (const path of this.#rows.keys()) if (!isPresent(path)) this.#rows.delete(path);
  }

  save(): void {
    if (!this.#store || this.#unsaved === 0 || this.#unsaved < this.#rows.size * SHARE_WORTH_SAVING) return;
    this.#unsaved = 0;
    const rows = [...this.#rows.values()];
    const values = rows.map(({ value }) => value);
    const index: Index = [
      typeof values[0] === "string",
      [...this.#rows.keys()],
      rows.map(({ key }) => key),
      values.map(({ length }) => length),
    ];
    this.#store.write(this.#name, [`${JSON.stringify(index)}\n`, ...values]);
  }

  #load(entry: Buffer): void {
    const indexEnd = entry.indexOf(LINE_FEED);
    const [isText, paths, keys, lengths]: Index = JSON.parse(entry.toString("utf8", 0, indexEnd));
    const bytes = entry.subarray(indexEnd + 1);
    const text = isText ? bytes.toString(isAscii(bytes) ? "latin1" : "utf8") : undefined;
    for (let at = 0, start = 0; at < paths.length; at++) {
      const end = start + (lengths[at] as number);
      const value = text === undefined ? bytes.subarray(start, end) : text.slice(start, end);
      this.#rows.set(paths[at] as string, { key: keys[at] as string, value });
      start = end;
    }
  }
}

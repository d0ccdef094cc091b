import type { SourceFile } from "../compiler/source/source-file.js";
import { Failure } from "../system/failure.js";
import { childOf, placeAt, plainValue, problemAt, type YamlNode } from "./yaml-tree.js";

const INTEGER = /^([-+]?)(\d+|0x[\da-f]+|0o[0-7]+|0b[01]+)$/i;

/** A validated value in a config file, and its place. One that is absent has the place of its parent. */
export class Setting<T> {
  readonly #source: SourceFile;
  readonly #node: YamlNode | undefined;
  readonly #offset: number;

  constructor(source: SourceFile, node: YamlNode | undefined, offset: number) {
    this.#source = source;
    this.#node = node;
    this.#offset = offset;
  }

  get value(): T {
    return (this.#node && plainValue(this.#node)) as T;
  }

  /** The value with integers as bigints, read as buf reads them: `1.0` is none, `1_000` is one and `010` is octal. */
  get exactValue(): unknown {
    const node = this.#node;
    if (node?.kind === "list") return (this as Setting<unknown[]>).items().map((item) => item.exactValue);
    const written = node?.kind === "scalar" && node.isPlain && node.text.replace(/(?<=\w)_/g, "");
    const [, sign, digits] = INTEGER.exec(written || "") ?? [];
    if (digits === undefined) return this.value;
    return BigInt(digits.replace(/^0(?=[0-7]+$)/, "0o")) * (sign === "-" ? -1n : 1n);
  }

  /** Like `buf.yaml:3:7`. */
  get place(): string {
    return placeAt(this.#source, this.#offset);
  }

  get<K extends keyof NonNullable<T> & string>(key: K): Setting<NonNullable<T>[K] | Extract<T, undefined>> {
    const node = childOf(this.#node, key);
    return new Setting(this.#source, node, node?.offset ?? this.#offset);
  }

  items<Item>(this: Setting<readonly Item[] | undefined>): Setting<Item>[] {
    const items = this.#node?.kind === "list" ? this.#node.items : [];
    return items.map((item) => new Setting(this.#source, item, item.offset));
  }

  /** The entries of a map with keys of the user's choosing. Each has the place of its key. */
  entries<Value>(this: Setting<Readonly<Record<string, Value>> | undefined>): [string, Setting<Value>][] {
    const entries = this.#node?.kind === "map" ? [...this.#node.entries] : [];
    return entries.map(([key, { node, keyOffset }]) => [key, new Setting(this.#source, node, keyOffset)]);
  }

  failure(cause: string): Failure {
    return new Failure(problemAt(this.#source, this.#offset, cause));
  }
}

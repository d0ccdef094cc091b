import type { Claimant } from "../../compiler/errors/facts.js";
import { type Declared, declaredIn, packageIn } from "./declarations.js";

/** What the tasks left of each file, by import path. */
export interface Records {
  /** The declarations of the workspace's own files. */
  readonly own: ReadonlyMap<string, string>;
  /** Those of dependencies and well-known types. */
  readonly importable: ReadonlyMap<string, string>;
  readonly compiled: readonly Claimant[];
}

export interface Search {
  /** A regular expression for what follows the name in a declaration's line. */
  readonly rest?: string;
  /** Leaves out dependencies and well-known types. */
  readonly isOwn?: boolean;
  isInScope?(packageName: string): boolean;
}

const TOP_LEVEL_NAME = /^\w+ /gm;

/** The records stay text, and are searched as such: objects for them would take several times the memory. */
export class WorkspaceIndex {
  readonly #records: Records;
  #claimants: Claimant[] | undefined;

  constructor(records: Records) {
    this.#records = records;
  }

  /** Of every file that could be imported. */
  paths(): string[] {
    return [...this.#records.own.keys(), ...this.#records.importable.keys()];
  }

  packages(): Set<string> {
    return new Set(this.claimants().map(({ claims }) => claims[0]));
  }

  /** The top-level names of every file that could be imported. */
  claimants(): Claimant[] {
    const { compiled, importable } = this.#records;
    this.#claimants ??= [
      ...compiled,
      ...Array.from(importable, ([path, record]): Claimant => {
        const names = Array.from(declaredIn(path, record, TOP_LEVEL_NAME), ({ name }) => name);
        return { path, claims: [packageIn(record), names.join(" "), ""] };
      }),
    ];
    return this.#claimants;
  }

  /** Those whose own name, without what is around it, matches this regular expression in any case. */
  *named(name: string, { rest = "[a-z]", isOwn, isInScope }: Search): Generator<Declared> {
    const pattern = new RegExp(`(?<=^|\\.)(?:${name}) ${rest}`, "gim");
    const { own, importable } = this.#records;
    for (const records of isOwn ? [own] : [own, importable]) {
      for (const [path, record] of records)
        if (isInScope?.(packageIn(record)) !== false) yield* declaredIn(path, record, pattern);
    }
  }
}

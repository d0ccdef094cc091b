// What importing a file brings into sight: the file, and all that its public imports bring. Along a chain these sets
// are prefixes of one list, so each link costs one entry and not a copy of the rest.
import type { File } from "../schema/model.js";

/** Names, not files, so that a list keeps no importer alive. Each maps to the length that the list had before it. */
interface List {
  readonly paths: Map<string, number>;
  readonly packages: Map<string, number>;
  /** What the list continues, where another had already continued that in place. */
  readonly base: Reach | undefined;
}

export interface Reach {
  readonly list: List;
  readonly length: number;
  /** The number of files, with those of the bases. */
  readonly size: number;
}

const reaches = new WeakMap<File, Reach>();

/** Whether a file has this import path, or is in or below the package of this name. */
export function isInReach(start: Reach, kind: "paths" | "packages", name: string): boolean {
  for (let reach: Reach | undefined = start; reach; reach = reach.list.base) {
    if ((reach.list[kind].get(name) ?? reach.length) < reach.length) return true;
  }
  return false;
}

export function publicImportsOf({ imports }: File): File[] {
  return imports.flatMap(({ modifier, file }) => (modifier === "public" && file ? file : []));
}

/** The walk keeps its own stack, as a chain can be longer than the call stack is deep. */
export function reachOf(start: File): Reach {
  const stack = [start];
  for (let file = stack.at(-1); file; file = stack.at(-1)) {
    const waiting = reaches.has(file) ? [] : publicImportsOf(file).filter((each) => !reaches.has(each));
    for (const each of waiting) stack.push(each);
    if (waiting.length > 0) continue;
    if (!reaches.has(file)) reaches.set(file, extendWidestImport(file));
    stack.pop();
  }
  return reaches.get(start) as Reach;
}

function extendWidestImport(start: File): Reach {
  let base: Reach | undefined;
  for (const file of publicImportsOf(start)) {
    const reach = reaches.get(file) as Reach;
    if (reach.size > (base?.size ?? 0)) base = reach;
  }
  const list: List =
    base && base.length === base.list.paths.size ? base.list : { paths: new Map(), packages: new Map(), base };
  const added = new Set([start]);
  // A Set's iterator also visits the entries added on the way.
  for (const file of added) {
    const position = list.paths.size;
    list.paths.set(file.path, position);
    for (let name = file.package; name !== "" && !list.packages.has(name); name = outerPackage(name)) {
      list.packages.set(name, position);
    }
    for (const each of publicImportsOf(file)) if (!base || !isInReach(base, "paths", each.path)) added.add(each);
  }
  return { list, length: list.paths.size, size: (base?.size ?? 0) + added.size };
}

function outerPackage(name: string): string {
  return name.slice(0, Math.max(0, name.lastIndexOf(".")));
}

// What each file declares, as text: the package, then a line such as `Outer.Inner message 12 10` for each name.
// An extension's line ends with the last part of the extended message's name.
import type { TaskKind } from "../../engine/task.js";
import { type OutlineItem, outlineOf, packageOf, type SymbolKind } from "../features/outline.js";
import { type Place, positionAt } from "../text/places.js";

export interface Declared extends Place {
  readonly kind: SymbolKind;
  /** From the package on. An enum's values are inside it. */
  readonly name: string;
  readonly package: string;
}

export const DECLARATIONS_TASK: TaskKind<undefined, string> = {
  name: "declarations",
  reads: "syntax",
  start:
    () =>
    ({ tree }) => {
      const lines = [packageOf(tree)];
      function add(items: readonly OutlineItem[], prefix: string): void {
        for (const { name, kind, nameAt, extendee, children } of items) {
          const { line, character } = positionAt(tree.source, nameAt.start);
          lines.push(`${prefix}${name} ${kind} ${line} ${character}${extendee ? ` ${lastPart(extendee)}` : ""}`);
          if (children.length > 0) add(children, kind === "oneof" ? prefix : `${prefix}${name}.`);
        }
      }
      add(outlineOf(tree), "");
      return lines.join("\n");
    },
};

export function lastPart(name: string): string {
  return name.slice(name.lastIndexOf(".") + 1);
}

export function fullNameOf(declared: Declared): string {
  return declared.package === "" ? declared.name : `${declared.package}.${declared.name}`;
}

export function packageIn(record: string): string {
  return record.split("\n", 1)[0] as string;
}

/** The declarations in whose lines a global pattern matches. The others are never decoded. */
export function* declaredIn(path: string, record: string, pattern: RegExp): Generator<Declared> {
  const packageName = packageIn(record);
  for (let from = packageName.length + 1; from < record.length; ) {
    pattern.lastIndex = from;
    const at = pattern.exec(record)?.index;
    if (at === undefined) return;
    from = record.indexOf("\n", at) + 1 || record.length + 1;
    const [name = "", kind, line, column] = record.slice(record.lastIndexOf("\n", at) + 1, from - 1).split(" ");
    const start = { line: Number(line), character: Number(column) };
    const range = { start, end: { ...start, character: start.character + lastPart(name).length } };
    yield { path, range, kind: kind as SymbolKind, name, package: packageName };
  }
}

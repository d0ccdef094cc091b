import type { Element, Schema } from "../../compiler/schema/model.js";
import { fileOf } from "../../compiler/schema/walk.js";
import { Failure } from "../../system/failure.js";
import { Closure } from "./closure.js";
import { type Selectable, TypeNames } from "./names.js";
import { FilePruner } from "./prune.js";

/** Full names of packages, messages, enums, extensions, services or methods, each optionally followed by `.**`. */
export interface TypeFilter {
  /** Without any, all that the target files define. */
  readonly types?: readonly string[] | undefined;
  readonly excludeTypes?: readonly string[] | undefined;
}

/** A schema of some types and what they need, in which only the files of those types are targets. The given one is not changed. */
export function filterSchema(schema: Schema, { types = [], excludeTypes = [] }: TypeFilter): Schema {
  if (types.length + excludeTypes.length === 0) return schema;
  const names = new TypeNames(schema);
  const excluded = excludeTypes.flatMap((name) => names.select(name));
  const named = types.flatMap((name) => names.select(name));
  const roots = types.length > 0 ? named : schema.files.filter(({ isImport }) => !isImport);
  const closure = new Closure(names, excluded, roots);
  if (types.length === 0) closure.completeFiles();
  for (const name of types) checkIncluded(name, names.select(name), closure);

  const targets = new Set(roots.map(fileOf));
  const copies = new Map<Element, Element>();
  const files = schema.files
    .filter((file) => closure.has(file))
    .map((file) => new FilePruner(file, closure, copies).prune(file.isImport || !targets.has(file)));
  if (files.length + excludeTypes.length === 0) {
    throw new Failure(`no file is in the package "${types[0]}"; add ".**" for its subpackages`);
  }
  relink(copies);
  return { files };
}

function checkIncluded(name: string, selected: readonly Selectable[], closure: Closure): void {
  if (selected.length === 0) return;
  if (selected.every((element) => fileOf(element).isImport)) {
    throw new Failure(`cannot filter by "${name}": it is defined only in imported files`);
  }
  if (selected.every((element) => closure.isExcluded(element))) {
    throw new Failure(`cannot include "${name}": it is excluded, or needs a type that is`);
  }
}

/** Points the copies at each other. Option values keep their original types, which still describe all their fields. */
function relink(copies: ReadonlyMap<Element, Element>): void {
  const copyOf = <Item extends Element>(item: Item | undefined): Item | undefined =>
    item && (copies.get(item) as Item | undefined);
  for (const copy of copies.values()) {
    if (copy.kind === "field") {
      copy.resolvedType = copyOf(copy.resolvedType);
      copy.extendee = copyOf(copy.extendee);
    } else if (copy.kind === "method") {
      copy.input = copyOf(copy.input);
      copy.output = copyOf(copy.output);
    } else if (copy.kind === "file") {
      for (const entry of copy.imports) entry.file = copyOf(entry.file);
      copy.unknownFields &&= new Map(
        [...copy.unknownFields].map(([owner, fields]) => [copyOf(owner) ?? owner, fields]),
      );
    }
  }
}

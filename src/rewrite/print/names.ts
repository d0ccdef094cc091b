// How a file spells the names that it uses: as short as people write them, and never so short that they mean another.
import { SCALAR_TYPES } from "../../compiler/schema/descriptor-enums.js";
import type { Definition, Field, File, Schema } from "../../compiler/schema/model.js";
import { walkFile } from "../../compiler/schema/walk.js";
import type { Symbols } from "../../image/decode/link.js";

export interface KnownNames extends Symbols {
  /** Every full name that could hide another: definitions, packages, and types that are used but absent. */
  readonly taken: ReadonlySet<string>;
}

/** Words that some compiler takes for something else where a type's name may begin. */
const KEYWORDS = new Set([
  ...SCALAR_TYPES.keys(),
  ..."enum export extend extensions group local map message oneof option".split(" "),
  ..."optional repeated required reserved stream".split(" "),
]);

export function knownNames({ files }: Schema): KnownNames {
  const definitions = new Map<string, Definition>();
  const extensions: Field[] = [];
  const taken = new Set([""]);
  const take = (...names: string[]): void => {
    for (const full of names) for (let name = full; !taken.has(name); name = scopeOf(name)) taken.add(name);
  };
  for (const file of files) {
    take(file.package);
    walkFile(file, (element) => {
      if (element.kind === "file" || element.kind === "extensionRange") return;
      take(element.fullName);
      if (element.kind === "message") definitions.set(element.fullName, element);
      if (element.kind === "method") take(element.inputName, element.outputName);
      if (element.kind === "field") take(element.typeName, element.extendeeName);
      if (element.kind === "field" && element.extendeeName !== "") extensions.push(element);
    });
  }
  return { definitions, extensions, taken };
}

/** The full name of what holds this one. */
export function scopeOf(fullName: string): string {
  return fullName.slice(0, Math.max(fullName.lastIndexOf("."), 0));
}

/** The ends of a full name that mean it in a scope, from the shortest. Nothing nearer has their first word. */
export function spellingsOf(fullName: string, scope: string, { taken }: KnownNames): string[] {
  const scopes = scopesAround(scope);
  return scopes.flatMap((base, distance) => {
    if (base !== "" && !fullName.startsWith(`${base}.`)) return [];
    const written = base === "" ? fullName : fullName.slice(base.length + 1);
    const [first = ""] = written.split(".", 1);
    const isHidden = scopes.slice(0, distance).some((nearer) => taken.has(`${nearer}.${first}`));
    return isHidden || KEYWORDS.has(first) ? [] : [written];
  });
}

/** From the scope itself out to the root. */
function scopesAround(scope: string): string[] {
  return scope === "" ? [""] : [scope, ...scopesAround(scopeOf(scope))];
}

/** The file itself, those that it imports, and those that they pass on. */
export function filesInSight(file: File): Set<File> {
  const imported = new Set(file.imports.flatMap((entry) => entry.file ?? []));
  for (const { imports } of imported) {
    for (const entry of imports) if (entry.file && entry.modifier === "public") imported.add(entry.file);
  }
  return imported.add(file);
}

// What to say about a name that resolves to nothing. Each function gives a clause that ends the message.

import { didYouMean, nearest } from "../../system/util/nearest.js";
import { SCALAR_TYPES } from "../schema/descriptor-enums.js";
import { isExtension } from "../schema/fields.js";
import type { Scope, SymbolTable } from "../symbols.js";
import type { FileView, Found } from "./file-view.js";
import type { ImportFinder } from "./import-finder.js";

export type Wanted = "type" | "message" | "extension";

interface Sight {
  readonly view: FileView;
  readonly symbols: SymbolTable;
  readonly importFinder: ImportFinder;
}

export function adviceFor(sight: Sight, name: string, from: Scope, wanted: Wanted): string {
  return shadowing(sight, name, from) ?? missingImport(sight, name, from) ?? spelling(sight, name, from, wanted);
}

function shadowing({ view }: Sight, name: string, from: Scope): string | undefined {
  const dot = name.indexOf(".");
  const captor = dot > 0 ? view.findScope(name.slice(0, dot), from) : undefined;
  for (let outer = captor?.parent?.parent; captor && outer; outer = outer.parent) {
    const meant = view.find(name, outer, true);
    if (meant) return `; "${name.slice(0, dot)}" means "${captor.fullName}" here, so write ".${meant.fullName}"`;
  }
  return undefined;
}

function missingImport({ view, importFinder }: Sight, name: string, from: Scope): string | undefined {
  const path = importFinder.pathFor(name, from);
  const isMissing = path !== undefined && !view.files().some((file) => file.path === path);
  return isMissing ? `; add: import "${path}";` : undefined;
}

function spelling({ view, symbols }: Sight, name: string, from: Scope, wanted: Wanted): string {
  const prefix = name.slice(0, name.lastIndexOf(".") + 1);
  const word = name.slice(prefix.length);
  const fits = (found: Found | undefined): boolean =>
    wanted === "extension"
      ? found?.kind === "field" && isExtension(found)
      : found?.kind === "message" || (found?.kind === "enum" && wanted === "type");
  const inSight = view
    .files()
    .flatMap((file) => [...file.messages, ...file.enums, ...file.extensions])
    .filter(fits);
  const elsewhere = inSight.find((definition) => definition.name === word);
  if (elsewhere) return `; did you mean "${elsewhere.fullName}"?`;
  const words = inSight.map((definition) => definition.name);
  const holder = prefix.length > 1 ? view.find(prefix.slice(0, -1), from, true) : undefined;
  const start = holder?.kind === "message" ? symbols.scopeOf(holder) : from;
  for (let scope: Scope | undefined = start; scope && !scope.packages; scope = scope.parent) {
    for (const member of scope.members.values()) if (fits(member)) words.push(member.name);
  }
  const near = nearest(
    word,
    words.filter((other) => fits(view.find(prefix + other, from, true))),
  );
  if (near !== undefined) return `; did you mean "${prefix}${near}"?`;
  return wanted === "type" ? didYouMean(name, SCALAR_TYPES.keys()) : "";
}

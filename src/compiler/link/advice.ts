// What to say about a name that resolves to nothing.

import { guessClause, nearest } from "../../system/util/nearest.js";
import type { Question } from "../errors/file-error.js";
import { SCALAR_TYPES } from "../schema/descriptor-enums.js";
import { isExtension } from "../schema/fields.js";
import { qualify, type Scope, type SymbolTable } from "../symbols.js";
import type { FileView, Found } from "./file-view.js";

export type Wanted = "type" | "message" | "extension";

interface Sight {
  readonly view: FileView;
  readonly symbols: SymbolTable;
}

interface Advice {
  /** Ends the message. */
  readonly clause: string;
  /** The name to write instead. */
  readonly meant: string | undefined;
  readonly question?: Question;
}

/** A missing import is likelier than a misspelling, but only the workspace can tell of one. */
export function adviceFor(sight: Sight, name: string, from: Scope, wanted: Wanted): Advice {
  const shadowed = shadowing(sight, name, from);
  if (shadowed) return shadowed;
  const meant = spelling(sight, name, from, wanted);
  const guess = guessClause(meant);
  return { clause: guess, meant, question: { about: "name", fullNames: possibleFullNames(name, from), guess } };
}

function shadowing({ view }: Sight, name: string, from: Scope): Advice | undefined {
  const dot = name.indexOf(".");
  const captor = dot > 0 ? view.findScope(name.slice(0, dot), from) : undefined;
  for (let outer = captor?.parent?.parent; captor && outer; outer = outer.parent) {
    const found = view.find(name, outer, true);
    if (!found) continue;
    const meant = `.${found.fullName}`;
    return { clause: `; "${name.slice(0, dot)}" means "${captor.fullName}" here, so write "${meant}"`, meant };
  }
  return undefined;
}

function possibleFullNames(name: string, from: Scope): string[] {
  if (name.startsWith(".")) return [name.slice(1)];
  const fullNames: string[] = [];
  for (let scope: Scope | undefined = from; scope; scope = scope.parent) fullNames.push(qualify(scope, name));
  return fullNames;
}

function spelling({ view, symbols }: Sight, name: string, from: Scope, wanted: Wanted): string | undefined {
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
  if (elsewhere) return elsewhere.fullName;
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
  if (near !== undefined) return prefix + near;
  return wanted === "type" ? nearest(name, SCALAR_TYPES.keys()) : undefined;
}

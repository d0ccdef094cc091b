// From a name to the places that have to do with it.
import { mapEntryOf } from "../../compiler/schema/fields.js";
import type { Definition, Import } from "../../compiler/schema/model.js";
import type { SyntaxTree } from "../../compiler/syntax/tree.js";
import { extentOf, type Place, rangeOf, touches } from "../text/places.js";
import { declarationOf, type Mention } from "./mentions.js";
import { allMentions, mentionAt, type View } from "./view.js";

const FILE_START = { start: { line: 0, character: 0 }, end: { line: 0, character: 0 } };

export function placeOf(definition: Definition): Place {
  const { path, tree } = definition.file;
  return { path, range: rangeOf((tree as SyntaxTree).source, declarationOf(definition)) };
}

export function importAt({ file }: View, offset: number): Import | undefined {
  return file.imports.find(({ node }) => node && touches(extentOf(file.tree as SyntaxTree, node.path), offset));
}

export function definitionAt(view: View, offset: number): Place | undefined {
  const imported = importAt(view, offset)?.file;
  if (imported) return { path: imported.path, range: FILE_START };
  const target = mentionAt(view, offset)?.target;
  return target && placeOf(target);
}

export function typeDefinitionsAt(view: View, offset: number): Place[] {
  const target = mentionAt(view, offset)?.target;
  return target ? typesOf(target).flatMap((type) => (type ? placeOf(type) : [])) : [];
}

function typesOf(target: Definition): (Definition | undefined)[] {
  if (target.kind === "field") return [(mapEntryOf(target)?.fields[1] ?? target).resolvedType];
  if (target.kind === "method") return [...new Set([target.input, target.output])];
  return [target.kind === "enumValue" ? target.parent : target];
}

/** The mentions in this file of what is at an offset. */
export function highlightsAt(view: View, offset: number): Mention[] {
  const target = mentionAt(view, offset)?.target;
  return allMentions(view).filter((mention) => mention.target === target);
}

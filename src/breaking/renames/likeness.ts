// Nothing in a schema says that a deleted element was renamed, so the new one that is most like it is taken for it.
import type { Field, File } from "../../compiler/schema/model.js";
import { toLowerSnakeCase } from "../../system/util/casing.js";
import { declarationsOf } from "../schema-index.js";
import { type Replaceable, successorName } from "./replacement.js";

/** Two elements must share this much of their traits. */
const LEAST_LIKENESS = 0.5;

export interface Candidate {
  readonly element: Replaceable;
  readonly traits: ReadonlySet<string>;
}

/** `files` are those of the element's side. */
export function candidateOf(element: Replaceable, files: readonly File[]): Candidate {
  const parts = element.kind === "package" ? files.filter((file) => file.package === element.name) : [element];
  const traits = parts.flatMap(traitsOf);
  return { element, traits: new Set(traits.length > 0 ? traits : ["empty"]) };
}

export function mostAlike(deleted: Candidate, candidates: readonly Candidate[]): Replaceable | undefined {
  let best: { element: Replaceable; score: number } | undefined;
  for (const { element, traits } of candidates) {
    const likeness = isNamesake(deleted.element, element) ? 1 : overlap(deleted.traits, traits);
    if (likeness < LEAST_LIKENESS) continue;
    // Requests and responses are often the same but for their names.
    const score = likeness + overlap(wordsOf(deleted.element), wordsOf(element)) / 4;
    if (!best || score > best.score) best = { element, score };
  }
  return best?.element;
}

function traitsOf(element: Replaceable): string[] {
  switch (element.kind) {
    case "file":
      return declarationsOf(element).flatMap((each) => [each.name, ...traitsOf(each)]);
    case "message":
      return element.fields.flatMap(fieldTraits);
    case "field":
      return fieldTraits(element);
    case "enum":
      // A value's prefix changes with its enum's name, and nearly every enum has the same zero value.
      return element.values
        .map(({ name, number }) => ({ word: name.slice(name.lastIndexOf("_") + 1), number }))
        .flatMap(({ word, number }) => (number === 0 ? [] : [word, `${number} ${word}`]));
    case "service":
      return element.methods.flatMap((method) => [method.name, ...traitsOf(method)]);
    case "method":
      return [element.input, element.output].flatMap((type, side) =>
        (type?.fields.length ? traitsOf(type) : ["empty"]).map((trait) => `${side} ${trait}`),
      );
    default:
      return [];
  }
}

function fieldTraits({ name, number, type }: Field): string[] {
  return [name, `${number} ${name}`, `${number} type ${type}`];
}

/** Whether only the package, or a file's folder, sets them apart. */
function isNamesake(a: Replaceable, b: Replaceable): boolean {
  return localName(a) === localName(b);
}

function localName(element: Replaceable): string {
  if (element.kind === "package") return element.name;
  if (element.kind === "file") return element.path.slice(element.path.lastIndexOf("/") + 1);
  return element.fullName.slice(element.file.package.length).replace(/^\./, "");
}

function wordsOf(element: Replaceable): Set<string> {
  return new Set(successorName(element).split(/\W/).map(toLowerSnakeCase).join("_").split("_"));
}

/** From 0 for nothing in common to 1 for the same. */
function overlap(a: ReadonlySet<string>, b: ReadonlySet<string>): number {
  let shared = 0;
  for (const each of a) if (b.has(each)) shared++;
  return (2 * shared) / (a.size + b.size);
}

import type { Definition } from "../../compiler/schema/model.js";
import type { SourceFile } from "../../compiler/source/source-file.js";
import type { SelectedSources } from "../../engine/inputs.js";
import type { WorkOptions } from "../../engine/schedule.js";
import { type Declared, IndexedFile, withParents } from "../../rewrite/fix/names/indexed-file.js";
import { NameIndex, type Reference } from "../../rewrite/fix/names/name-index.js";
import { NAMES } from "../../rewrite/fix/survey.js";
import { compareText } from "../../system/util/compare-text.js";
import { type Extent, type Place, rangeOf } from "../text/places.js";
import { candidatesFor } from "./candidates.js";

/** Everywhere that a rename would look, the strings of options included. */
export async function usesOf(target: Definition, input: SelectedSources, work: WorkOptions): Promise<Place[]> {
  const { snapshot, roots } = candidatesFor(target, input);
  const results = await snapshot.analyze([NAMES], { ...work, roots, skipsErrors: true });
  const records = results.valuesOf(NAMES);
  const files = results.files.map(
    ({ path, claims }) => new IndexedFile(path, path, claims[0], records.get(path) as string),
  );
  const names = new NameIndex(new Map(files.map((file) => [file.path, file])), results.files);
  const element = names.files.get(target.file.path)?.definitions.get(target.fullName);
  if (element === undefined) return [];
  return names
    .referrersOf(element)
    .toSorted((a, b) => compareText(a.path, b.path))
    .flatMap((file) => {
      const source = snapshot.originOf(file.path, true).source as SourceFile;
      const words = new Set(names.referencesTo(element, file).flatMap((each) => wordFor(element, each) ?? []));
      return [...words]
        .sort((a, b) => a.start - b.start)
        .map((word) => ({ path: file.path, range: rangeOf(source, word) }));
    });
}

/** The part of a dotted name that stands for the element. A name of something inside it may not reach that far. */
function wordFor(element: Declared, { target, type, words, form }: Reference): Extent | undefined {
  if (type === element) return form === "group" ? words.at(-1) : undefined;
  return words[words.length - 1 - withParents(target).indexOf(element)];
}

import type { Definition } from "../../compiler/schema/model.js";
import type { SourceFile } from "../../compiler/source/source-file.js";
import type { SyntaxTree } from "../../compiler/syntax/tree.js";
import type { Snapshot } from "../../engine/snapshot.js";
import { type Declared, withParents } from "../../rewrite/fix/names/indexed-file.js";
import type { Reference } from "../../rewrite/fix/names/name-index.js";
import { compareText } from "../../system/util/compare-text.js";
import type { Survey } from "../projects/survey.js";
import { type Extent, type Place, rangeOf } from "../text/places.js";
import { mentionsIn } from "./mentions.js";

interface Found {
  readonly source: SourceFile;
  readonly words: readonly Extent[];
}

/** Everywhere in the workspace, the strings of options included. `open` has the open files as its targets, mended. */
export function usesOf(target: Definition, { index, input }: Survey, open: Snapshot): Place[] {
  const found = new Map<string, Found>();
  const names = index.names();
  const element = names.files.get(target.file.path)?.definitions.get(target.fullName);
  for (const file of element ? names.referrersOf(element) : []) {
    const words = names
      .referencesTo(element as Declared, file)
      .flatMap((each) => wordFor(element as Declared, each) ?? []);
    found.set(file.path, { source: input.compilation.originOf(file.path, true).source as SourceFile, words });
  }
  // The index has only as much of a file as parses unmended.
  for (const { file, names: resolved } of open.targets.flatMap(({ path }) => open.fileAt(path) ?? [])) {
    const words = mentionsIn(file, resolved).filter((mention) => mention.target.fullName === target.fullName);
    const { source } = file.tree as SyntaxTree;
    found.set(file.path, { source, words: [...(found.get(file.path)?.words ?? []), ...words] });
  }
  return [...found]
    .sort(([a], [b]) => compareText(a, b))
    .flatMap(([path, { source, words }]) => {
      const distinct = [...new Map(words.map((word) => [word.start, word])).values()];
      return distinct.sort((a, b) => a.start - b.start).map((word) => ({ path, range: rangeOf(source, word) }));
    });
}

/** The part of a dotted name that stands for the element. A name of something inside it may not reach that far. */
function wordFor(element: Declared, { target, type, words, form }: Reference): Extent | undefined {
  if (type === element) return form === "group" ? words.at(-1) : undefined;
  return words[words.length - 1 - withParents(target).indexOf(element)];
}

import type { ElementName } from "../../compiler/findings/fix.js";
import type { SourceFile } from "../../compiler/source/source-file.js";
import { taskOf } from "../../engine/task.js";
import { groupBy } from "../../system/util/group-by.js";
import { findFiles, type ModuleFile, readFile } from "../../workspace/module-files.js";
import type { Draft } from "./draft.js";
import { type Declared, IndexedFile } from "./names/indexed-file.js";
import { NameIndex } from "./names/name-index.js";
import { NAMES_TASK } from "./names/task.js";

export const NAMES = taskOf(NAMES_TASK, undefined);

/** Every file of a draft, linted or not, and who refers to what. Some of the files may not compile. */
export interface Survey {
  readonly draft: Draft;
  readonly names: NameIndex;
  /** By import path, with the dependencies that are imported. */
  readonly files: ReadonlyMap<string, IndexedFile>;
  readonly packages: ReadonlyMap<string, readonly IndexedFile[]>;
  /** The files that may be changed, by import path. */
  readonly ownFiles: ReadonlyMap<string, ModuleFile>;
  /** The files whose references cannot all be known, by their display paths. */
  readonly broken: ReadonlyMap<string, SourceFile>;
  /** Words in the strings of options that may name anything, each with a place that has it. */
  readonly untracedWords: ReadonlyMap<string, { readonly file: IndexedFile; readonly within: "cel" | "option" }>;
}

/** What was read of the `earlier` files is not read again. */
export async function surveyOf(draft: Draft, earlier?: Survey["files"]): Promise<Survey> {
  const { snapshot } = draft;
  const ownFiles = new Map<string, ModuleFile>();
  const broken = new Map<string, SourceFile>();
  for (const [path, namesakes] of groupBy(draft.listFiles(), (file) => [file.path])) {
    if (namesakes.length === 1) ownFiles.set(path, namesakes[0] as ModuleFile);
    else for (const file of namesakes) broken.set(file.displayPath, readFile(file));
  }
  const analysis = await snapshot.analyze([NAMES], { roots: [...ownFiles.keys()] });
  for (const { source } of analysis.errors) if (source) broken.set(source.displayPath, source);

  const records = analysis.valuesOf(NAMES);
  const files = new Map<string, IndexedFile>();
  const untracedWords = new Map<string, { file: IndexedFile; within: "cel" | "option" }>();
  for (const { path, claims } of analysis.files) {
    // A file that strop.yaml excludes is not listed, but belongs to the workspace once it is imported.
    const [own, namesake] = ownFiles.has(path) ? [] : findFiles(snapshot.workspace.modules, path);
    if (own && !namesake) ownFiles.set(path, own);
    const [known, record] = [earlier?.get(path), records.get(path) as string];
    const file =
      known?.record === record && known.package === claims[0]
        ? known
        : new IndexedFile(path, snapshot.originOf(path, false).path ?? path, claims[0], record);
    files.set(path, file);
    for (const { word, within } of file.links.untraced) untracedWords.set(word, { file, within });
  }
  const packages = groupBy(files.values(), (file) => [file.package]);
  return { draft, names: new NameIndex(files, analysis.files), files, packages, ownFiles, broken, untracedWords };
}

export function elementOf({ files }: Survey, { path, fullName }: ElementName): Declared | IndexedFile | undefined {
  const file = files.get(path);
  return fullName === undefined ? file : file?.definitions.get(fullName);
}

/** It is read anew each time, so that no more than one file's text need be in memory. */
export function sourceOf({ draft }: Survey, { path }: IndexedFile): SourceFile {
  return draft.snapshot.originOf(path, true).source as SourceFile;
}

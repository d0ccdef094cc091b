// Narrows a workspace down to the files that matter for one name. Searching text costs a tenth of compiling it.
import { isDelimited, isExtension } from "../../compiler/schema/fields.js";
import { dependenciesFirst } from "../../compiler/schema/import-order.js";
import type { Definition } from "../../compiler/schema/model.js";
import { isWellKnown } from "../../compiler/sources.js";
import { Engine } from "../../engine/engine.js";
import type { SelectedSources } from "../../engine/inputs.js";
import type { Snapshot } from "../../engine/snapshot.js";
import { joinPath } from "../../system/paths.js";
import { readFile } from "../../workspace/module-files.js";
import { withChanges } from "../projects/unsaved.js";

/** Fewer are compiled with all their imports, and kept for the next request. */
const FILES_WORTH_THINNING = 500;

export interface Candidates {
  readonly snapshot: Snapshot;
  /** The import paths of the files that may name the definition, its own included. */
  readonly roots: readonly string[];
}

export function candidatesFor(target: Definition, input: SelectedSources): Candidates {
  const names = [
    target.name,
    ...(target.kind === "field" && isDelimited(target) ? [target.resolvedType?.name ?? target.name] : []),
  ];
  const found = { roots: new Set([target.file.path]), relays: [] as string[], extenders: [] as string[] };
  for (const file of input.targets) {
    const { text } = readFile(file);
    if (names.some((name) => hasWord(text, name))) found.roots.add(file.path);
    if (hasWord(text, "public")) found.relays.push(file.path);
    if (hasWord(text, "extend")) found.extenders.push(file.path);
  }
  const roots = [...found.roots].sort();
  // A member is reached through the types of other fields, which may be in any file.
  const isMember = target.kind === "field" ? !isExtension(target) : target.kind !== "message" && target.kind !== "enum";
  if (isMember || input.targets.length < FILES_WORTH_THINNING) return { snapshot: input.compilation, roots };

  // Whatever else the name could mean has the same word. Besides those files, it takes only the ones that pass imports
  // on, and the ones that define options.
  const { keys } = input.compilation;
  const options = dependenciesFirst(found.extenders, (path, index) => keys.headerOf(path).imports[index]);
  return { snapshot: thinnedTo(new Set([...roots, ...found.relays, ...options]), input), roots };
}

/** As if the other files were missing. Its results are of use to nobody else, so it has an engine of its own. */
function thinnedTo(kept: ReadonlySet<string>, { workspace, targets }: SelectedSources): Snapshot {
  const gone = targets.filter(({ path }) => !kept.has(path) && !isWellKnown(path));
  const thinned = withChanges(workspace, new Map(gone.map(({ root, path }) => [joinPath(root, path), undefined])));
  return new Engine().snapshot(thinned, []);
}

/** Anywhere but in a line that is a comment. */
function hasWord(text: string, word: string): boolean {
  for (let at = text.indexOf(word); at >= 0; at = text.indexOf(word, at + 1)) {
    if (/\w/.test(text.charAt(at - 1)) || /\w/.test(text.charAt(at + word.length))) continue;
    const before = text.slice(text.lastIndexOf("\n", at) + 1, at);
    if (!/^\s*\/\//.test(before) || before.includes("*/")) return true;
  }
  return false;
}

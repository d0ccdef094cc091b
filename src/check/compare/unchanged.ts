// Most of a large workspace is the same on both sides. Compiling it a second time would double the run.
import { DESCRIPTOR_PATH } from "../../compiler/load.js";
import type { Sources } from "../../compiler/sources.js";
import type { BuiltInput } from "../../engine/inputs.js";
import { WELL_KNOWN_TYPES } from "../../generated/well-known-types.js";
import { type DecodedText, plainText } from "../../system/decode.js";
import type { ModuleFile } from "../../workspace/module-files.js";
import { importableModules, ModuleSources } from "../../workspace/sources.js";
import type { Workspace } from "../../workspace/workspace.js";

/** The import paths that would compile to the same thing in the previous workspace as they did in the current one. */
export function unchangedFiles(current: BuiltInput, previous: Workspace, targets: readonly ModuleFile[]): Set<string> {
  const unchanged = new Set<string>();
  const before = new ModuleSources(importableModules(previous), targets);
  // Every file's options are defined there, whether it imports the file or not.
  const descriptor = contentOf(new ModuleSources(importableModules(current.workspace), []), DESCRIPTOR_PATH);
  if (!isSame(descriptor, contentOf(before, DESCRIPTOR_PATH))) return unchanged;

  // The same text has the same imports, and a schema lists each file after them.
  for (const { path, imports, tree } of current.schema.files) {
    if (!tree || !imports.every((imported) => unchanged.has(imported.path))) continue;
    const isAmbiguous = (): boolean => (before.unresolved.get(path)?.length ?? 0) > 1;
    if (isSame(tree.source.saved, contentOf(before, path)) && !isAmbiguous()) unchanged.add(path);
  }
  return unchanged;
}

function contentOf(sources: Sources, path: string): DecodedText | undefined {
  const own = sources.resolve(path);
  const builtIn = own ? undefined : WELL_KNOWN_TYPES.get(path);
  return builtIn === undefined ? own?.source.saved : plainText(builtIn);
}

/** Bytes that were not UTF-8 can read the same and differ, as in a string's default value. */
function isSame(a: DecodedText | undefined, b: DecodedText | undefined): boolean {
  return a !== undefined && a.text === b?.text && a.guessedOffsets.size === 0 && b.guessedOffsets.size === 0;
}

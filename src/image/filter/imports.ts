import type { File, Import } from "../../compiler/schema/model.js";
import { FileTag } from "../../compiler/schema/tags.js";
import { compareText } from "../../system/util/compare-text.js";
import type { Moves } from "./moves.js";

/**
 * The imports of a file that needs just these files, or nothing when they stay as they are. No import stays public:
 * a file that was reached through one is imported directly, after the others.
 */
export function pruneImports(file: File, needed: ReadonlySet<File>, moves: Moves): Import[] | undefined {
  // What an image leaves out may be needed for all we know.
  const kept = file.imports.filter((entry) => entry.file === undefined || needed.has(entry.file));
  const added = [...needed].filter((target) => !kept.some((entry) => entry.file === target));
  const isPlain = kept.every(({ modifier }) => modifier !== "public");
  if (isPlain && kept.length === file.imports.length && added.length === 0) return undefined;

  const renumber = (tag: number, isListed: (entry: Import) => boolean): void => {
    let next = 0;
    for (const [index, entry] of file.imports.filter(isListed).entries()) {
      if (kept.includes(entry)) moves.at(tag).at(index).moveTo(next++);
      else moves.at(tag).at(index).remove();
    }
  };
  renumber(FileTag.Dependency, ({ modifier }) => modifier !== "option");
  renumber(FileTag.WeakDependency, ({ modifier }) => modifier === "weak");
  renumber(FileTag.OptionDependency, ({ modifier }) => modifier === "option");
  moves.at(FileTag.PublicDependency).remove();
  return [
    ...kept.map((entry) => (entry.modifier === "public" ? { ...entry, modifier: undefined } : entry)),
    ...added
      .sort((a, b) => compareText(a.path, b.path))
      .map((target) => ({ path: target.path, modifier: undefined, file: target, isUnused: false, node: undefined })),
  ];
}

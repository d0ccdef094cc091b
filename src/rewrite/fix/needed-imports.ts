// The compiler calls an import unused when only a string in an option needs it, but the option's reader would miss it.
import type { Definition, File, Import } from "../../compiler/schema/model.js";

/** A string in an option of `file` names `target`. */
export interface StringUse {
  readonly file: File;
  readonly target: Definition;
}

/** The imports that lead from a file to what its strings name, each with a use that needs it. */
export function neededImports(uses: Iterable<StringUse>): Map<Import, StringUse> {
  const needed = new Map<Import, StringUse>();
  const done = new Map<File, Set<File>>();
  for (const use of uses) {
    const { file, target } = use;
    const homes = done.get(file) ?? new Set([file]);
    if (homes.has(target.file)) continue;
    done.set(file, homes.add(target.file));
    // Some readers see only what the compiler would, and others everything that is imported at any depth.
    const isVisible = (entry: Import, from: File): boolean => from === file || entry.modifier === "public";
    const route =
      routeTo(target.file, file, (entry, from) => isVisible(entry, from) && !entry.isUnused) ??
      routeTo(target.file, file, isVisible) ??
      routeTo(target.file, file, ({ isUnused }) => !isUnused) ??
      routeTo(target.file, file, () => true);
    for (const entry of route ?? []) if (!needed.has(entry)) needed.set(entry, use);
  }
  return needed;
}

/** The shortest chain of imports that may all be followed. */
function routeTo(goal: File, start: File, mayFollow: (entry: Import, from: File) => boolean): Import[] | undefined {
  const reachedBy = new Map<File, { entry: Import; from: File } | undefined>([[start, undefined]]);
  for (const from of reachedBy.keys()) {
    for (const entry of from.imports) {
      if (entry.file && !reachedBy.has(entry.file) && mayFollow(entry, from))
        reachedBy.set(entry.file, { entry, from });
    }
    if (!reachedBy.has(goal)) continue;
    const route: Import[] = [];
    for (let step = reachedBy.get(goal); step; step = reachedBy.get(step.from)) route.push(step.entry);
    return route;
  }
  return undefined;
}

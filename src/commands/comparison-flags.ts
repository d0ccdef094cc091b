// What `breaking` and `check` share.
import { booleanFlag, type Flag, type FlagValues, optionalValueFlag, stringFlag } from "./frame/flags.js";

export const COMPARISON_FLAGS = {
  against: stringFlag("input", "The earlier version to compare with, such as .git#branch=main"),
  base: optionalValueFlag(
    "branch",
    "Compare with where HEAD left this branch (the pull request's base or the default); COMMIT^! is that very commit",
  ),
  againstRegistry: booleanFlag("Compare each module with its latest commit in its registry"),
  againstConfig: stringFlag("file", "Use this buf.yaml for the earlier version, as a path or as inline YAML or JSON"),
  // Left unset, it lets strop.yaml decide.
  exact: {
    ...booleanFlag("Also fail the breaks that buf misses, and pass its findings that are proven harmless"),
    initial: undefined,
  } as Flag<boolean | undefined>,
  excludeImports: booleanFlag("Report nothing in files that are only imported"),
  limitToInputFiles: booleanFlag("Compare only the files that the input has, so that deleted files pass"),
};

/** How many of the flags that name an earlier version are given. */
export function countEarlierVersions({ against, againstRegistry, base }: FlagValues<typeof COMPARISON_FLAGS>): number {
  return [against, againstRegistry, base !== undefined].filter(Boolean).length;
}

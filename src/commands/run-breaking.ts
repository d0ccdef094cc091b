// The comparison step of `breaking` and `check`.
import { BREAKING_CATALOG } from "../breaking/catalog.js";
import { orderFindings } from "../check/report.js";
import { extraRulesById } from "../check/run.js";
import { compare } from "../compare/compare.js";
import { openPrevious, type PreviousOptions, previousSources } from "../compare/previous.js";
import type { Previous } from "../compare/sides.js";
import type { BuiltInput } from "../workspace/build.js";
import type { Checked } from "./findings.js";
import type { Context } from "./frame/context.js";
import { booleanFlag, type FlagValues, optionalValueFlag, stringFlag } from "./frame/flags.js";
import { openOptions } from "./input.js";

export const COMPARISON_FLAGS = {
  against: stringFlag("input", "The earlier version to compare with, such as .git#branch=main"),
  base: optionalValueFlag(
    "branch",
    "Compare with where HEAD left this branch (the pull request's base or the default)",
  ),
  againstRegistry: booleanFlag("Compare each module with its latest commit in its registry"),
  againstConfig: stringFlag("file", "Use this buf.yaml for the earlier version, as a path or as inline YAML or JSON"),
  excludeImports: booleanFlag("Report nothing in files that are only imported"),
  limitToInputFiles: booleanFlag("Compare only the files that the input has, so that deleted files pass"),
};

type ComparisonFlags = FlagValues<typeof COMPARISON_FLAGS> & { readonly disableSymlinks: boolean };

/** How many of the flags that name an earlier version are given. */
export function countEarlierVersions({ against, againstRegistry, base }: ComparisonFlags): number {
  return [against, againstRegistry, base !== undefined].filter(Boolean).length;
}

/** `reference` is the input that `current` was built from. Gives nothing when there is no earlier version. */
export async function runBreaking(
  reference: string | undefined,
  current: BuiltInput,
  flags: ComparisonFlags,
  context: Context,
): Promise<Checked[]> {
  const { against, againstRegistry, base } = flags;
  const { workspace } = current;
  context.progress("Reading the earlier version");
  const options = { ...openOptions(flags, context), config: flags.againstConfig, current: workspace };
  const sides = againstRegistry
    ? await (await import("../compare/registry.js")).openPublished(current, options)
    : [against ? await openPrevious(against, options) : await atBase(reference || ".", base, options, context)].flat();
  if (sides.length === 0) return [];

  context.progress("Comparing");
  const results = sides.map((previous) => compare(current, previous, { ...flags, selectionMayBeNew: !against }));
  const findings = orderFindings(results.flatMap((result) => result.findings));
  for (const warning of new Set(results.flatMap(({ warnings }) => warnings))) context.log.warn(warning);
  // These rules look for where a declaration went.
  const searching = new Set(
    BREAKING_CATALOG.rules.filter((rule) => rule.previous ?? rule.previousPackage).map(({ id }) => id),
  );
  const extra = extraRulesById(workspace, "breaking");
  const comparesFiles = (id: string): boolean => searching.has(id) || extra.has(id);
  return [
    { run: { kind: "breaking", workspace, comparesFiles, skipsDeletedFiles: flags.limitToInputFiles }, findings },
  ];
}

async function atBase(
  reference: string,
  branch: string | undefined,
  options: PreviousOptions,
  { log }: Context,
): Promise<Previous | []> {
  const { openBase } = await import("../input/git/base.js");
  const { input, description } = await openBase(reference, branch, options);
  log.debug(`comparing with ${description}`);
  if (input) return previousSources(input, description, options);
  log.warn(`"${reference}" had no schemas at ${description}, so there is nothing to break`);
  return [];
}

import { type BreakingResult, breaking } from "../breaking/breaking.js";
import { orderFindings } from "../check/report.js";
import type { BreakingConfig } from "../config/module-config.js";
import type { File } from "../schema/model.js";
import { Failure } from "../source/failure.js";
import { type BuiltInput, type BuiltModule, skippedCheckWarnings, withPolicies } from "../workspace/build.js";
import { type CurrentModule, currentModules, selectionOf, withImports } from "./current.js";
import { holderOfMost, type Pair, pairModules } from "./pair.js";
import type { Previous } from "./previous.js";

export interface CompareOptions {
  readonly excludeImports: boolean;
  /** Takes only the previous files that the current side still has. */
  readonly limitToInputFiles: boolean;
}

/** Some previous files, and the current ones that must still honour them. */
interface Comparison {
  readonly paths: ReadonlySet<string>;
  readonly targets: readonly File[];
  /** A module's own settings, then each policy's. */
  readonly settings: readonly BuiltModule[];
}

/** Finds the breaking changes between two inputs, module by module. */
export function compare(current: BuiltInput, previous: Previous, options: CompareOptions): BreakingResult {
  const modules = currentModules(current);
  const pairs = pairModules(previous, modules)
    .map(narrowing(current, options))
    .filter((pair) => pair.previous.files.length > 0);
  if (pairs.length === 0) {
    if (!options.limitToInputFiles) throw new Failure(`the path flags select no .proto files in ${previous.name}`);
    return { findings: [], warnings: [`${previous.name} has none of the input's files, so nothing was compared`] };
  }

  const comparisons = pairs.map((pair) => comparisonOf(pair, current, modules));
  const unchanged = previous.unchangedIn(current);
  const schema = previous.compile(new Set(comparisons.flatMap((each) => filesInDoubt(each, unchanged))));
  const results = comparisons.flatMap(({ paths, targets, settings }) =>
    settings.map(({ breaking: config }) =>
      breaking({
        current: { schema: current.schema, targets, config },
        previous: { schema, targets: schema.files.filter(({ path }) => paths.has(path)) },
        excludeImports: options.excludeImports,
      }),
    ),
  );
  const warnings = [
    ...skippedCheckWarnings(comparisons.flatMap(({ settings }) => settings)),
    ...pairs.flatMap((pair) => (pair.current ? [] : goneWarning(pair, previous))),
    ...results.flatMap((result) => result.warnings),
  ];
  return { findings: orderFindings(results.flatMap(({ findings }) => findings)), warnings: [...new Set(warnings)] };
}

/** Applies the flags that choose files to the previous side: a file counts by where it was, and where it would be now. */
function narrowing(current: BuiltInput, { limitToInputFiles }: CompareOptions): (pair: Pair) => Pair {
  const isSelected = selectionOf(current);
  const inInput = new Set(current.schema.files.map(({ path }) => path));
  return (pair) => {
    const files = pair.previous.files.filter(({ path, place }) => {
      if (limitToInputFiles && !inInput.has(path)) return false;
      return isSelected([...(pair.current?.placesOf(path) ?? [path]), ...(place === undefined ? [] : [place])]);
    });
    return { ...pair, previous: { ...pair.previous, files } };
  };
}

/** A module that is gone may have been merged into others, so all of the input answers for it. */
function comparisonOf(pair: Pair, current: BuiltInput, modules: readonly CurrentModule[]): Comparison {
  const paths = new Set(pair.previous.files.map(({ path }) => path));
  const heir = (pair.current ?? holderOfMost(pair.previous, modules))?.built;
  const ownConfig: BreakingConfig | undefined = heir ? undefined : pair.previous.breaking;
  const deciding = heir
    ? [heir]
    : current.modules.slice(0, 1).map((any) => ({ ...any, breaking: ownConfig ?? any.breaking }));
  return {
    paths,
    targets: pair.current?.built.targets ?? current.modules.flatMap(({ targets }) => targets),
    settings: withPolicies({ ...current, modules: deciding }),
  };
}

/** An unchanged file still counts as deleted when it has left the module. */
function filesInDoubt({ paths, targets }: Comparison, unchanged: ReadonlySet<string>): string[] {
  const present = withImports(targets);
  return [...paths].filter((path) => !unchanged.has(path) || !present.has(path));
}

function goneWarning({ previous: { name, folder } }: Pair, side: Previous): string {
  return `the module "${name ?? folder}" of ${side.name} has no counterpart; its files were looked for in the whole input`;
}

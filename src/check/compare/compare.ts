import { type BreakingResult, breaking } from "../../breaking/breaking.js";
import { BREAKING_CATALOG } from "../../breaking/catalog.js";
import { orderFindings } from "../../compiler/findings/report.js";
import { inImportOrder } from "../../compiler/schema/import-order.js";
import type { File } from "../../compiler/schema/model.js";
import { unusedPluginWarnings } from "../../config/rules/unused-plugins.js";
import { type BuiltInput, type BuiltModule, withPolicies } from "../../engine/inputs.js";
import { Failure } from "../../system/failure.js";
import { pluginBreaks } from "../plugins/gate.js";
import { extraRulesById } from "../verdict/run.js";
import { currentModules, isExcludedAt, selectionOf } from "./current.js";
import { deletedFileAttributor } from "./deleted-files.js";
import { withoutDroppedImports } from "./dropped-imports.js";
import { folderOf, holderOfMost, type Pair, pairModules } from "./pair.js";
import type { CurrentModule, Previous } from "./sides.js";

export interface CompareOptions {
  readonly excludeImports: boolean;
  /** Takes only the previous files that the current side still has. */
  readonly limitToInputFiles: boolean;
  /** Lets the path flags select nothing on the previous side, which otherwise is taken for a mistake. */
  readonly selectionMayBeNew: boolean;
}

/** Some previous files, and the current ones that must still honour them. */
interface Comparison {
  /** The module's, from the workspace's root. */
  readonly folder: string;
  readonly paths: ReadonlySet<string>;
  readonly targets: readonly File[];
  /** A module's own settings, then each policy's. */
  readonly settings: readonly BuiltModule[];
  readonly warnings: readonly string[];
}

/** Finds the breaking changes between two inputs, module by module. */
export async function compare(
  current: BuiltInput,
  previous: Previous,
  options: CompareOptions,
): Promise<BreakingResult> {
  const modules = currentModules(current);
  const wholePairs = pairModules(previous, modules);
  const pairs = wholePairs.map(narrowing(current, options)).filter((pair) => pair.previous.files.length > 0);
  if (pairs.length === 0) {
    const { paths, excludePaths } = current.workspace.selection;
    if (paths.length + excludePaths.length > 0 && !options.limitToInputFiles && !options.selectionMayBeNew) {
      throw new Failure(`--path and --exclude-path leave no .proto files in ${previous.name}`);
    }
    return { findings: [], warnings: [`${previous.name} has none of the input's files, so nothing was compared`] };
  }

  const comparisons = pairs.map((pair) => comparisonOf(pair, current, modules));
  // Only the built-in rules are known to pass a file that is the same on both sides.
  const hasExtraRules = extraRulesById(current.workspace, "breaking").size > 0;
  const unchanged = hasExtraRules ? new Set<string>() : previous.unchangedIn(current);
  const schema = previous.compile(new Set(comparisons.flatMap((each) => filesInDoubt(each, unchanged))));
  const attributeDeletedFiles = deletedFileAttributor(current, wholePairs);
  const pending = comparisons.flatMap(({ folder, paths, targets, settings }) =>
    settings.map(async ({ breaking: config }) => {
      const previousTargets = schema.files.filter(({ path }) => paths.has(path));
      const side = withoutDroppedImports(previous, { schema, targets: previousTargets }, targets);
      const { findings, warnings } = breaking({
        current: { schema: current.schema, targets, config },
        previous: { ...side, unchanged },
        excludeImports: options.excludeImports,
      });
      const more = await pluginBreaks(config, { targets, previousTargets }, options.excludeImports);
      return { findings: attributeDeletedFiles(findings.filter(side.counts).concat(more), folder, paths), warnings };
    }),
  );
  const results = await Promise.all(pending);
  const warnings = [
    ...unusedPluginWarnings(
      BREAKING_CATALOG,
      comparisons.flatMap(({ settings }) => settings),
    ),
    ...[...comparisons, ...results].flatMap((each) => each.warnings),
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
      const today = pair.current?.placesOf(path);
      // Only today's place counts here, or a module that moved out of an excluded folder would go unchecked.
      if (isExcludedAt(current, today ?? [place ?? path])) return false;
      return isSelected([...(today ?? [path]), ...(place === undefined ? [] : [place])]);
    });
    return { ...pair, previous: { ...pair.previous, files } };
  };
}

/** A module that is gone may have been merged into others, so all of the input answers for it. */
function comparisonOf(pair: Pair, current: BuiltInput, modules: readonly CurrentModule[]): Comparison {
  const { files, breaking: lastConfig, name, folder } = pair.previous;
  const currentModule = (pair.current ?? holderOfMost(pair.previous, modules))?.built;
  const standIn = current.modules.slice(0, 1).map((module) => ({ ...module, breaking: lastConfig ?? module.breaking }));
  return {
    folder: folderOf(pair),
    paths: new Set(files.map(({ path }) => path)),
    targets: pair.current?.built.targets ?? current.modules.flatMap(({ targets }) => targets),
    settings: withPolicies({ ...current, modules: currentModule ? [currentModule] : standIn }),
    warnings: currentModule
      ? []
      : [`the module "${name ?? folder}" is gone from the input; its earlier settings judge that`],
  };
}

/** An unchanged file still counts as deleted when it has left the module. */
function filesInDoubt({ paths, targets }: Comparison, unchanged: ReadonlySet<string>): string[] {
  const present = new Set(inImportOrder(targets).map(({ path }) => path));
  return [...paths].filter((path) => !unchanged.has(path) || !present.has(path));
}

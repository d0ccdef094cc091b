import { type BreakingResult, breaking } from "../../breaking/breaking.js";
import { BREAKING_CATALOG } from "../../breaking/catalog.js";
import { orderFindings } from "../../compiler/findings/report.js";
import { unusedPluginWarnings } from "../../config/rules/unused-plugins.js";
import { type TargetedModule, targetedModules } from "../../engine/inputs.js";
import { Failure } from "../../system/failure.js";
import { withEachPolicy } from "../../workspace/policies.js";
import { pluginBreaks } from "../plugins/on-demand.js";
import { extraRulesById } from "../verdict/run.js";
import { currentModules, isExcludedAt, selectionOf } from "./current.js";
import { deletedFileAttributor } from "./deleted-files.js";
import { withoutDroppedImports } from "./dropped-imports.js";
import { folderOf, holderOfMost, type Pair, pairModules } from "./pair.js";
import { type Extent, earlierFilesInDoubt, reachOf, relevantTargets } from "./relevant.js";
import type { CurrentModule, CurrentSide, Previous } from "./sides.js";
import { unchangedFiles } from "./unchanged.js";
import { withNewHomes } from "./unselected.js";

export interface CompareOptions {
  readonly excludeImports: boolean;
  readonly exact: boolean;
  /** Takes only the previous files that the current side still has. */
  readonly limitToInputFiles: boolean;
  /** Lets the path flags select nothing on the previous side, which otherwise is taken for a mistake. */
  readonly selectionMayBeNew: boolean;
}

/** Some previous files, and the current ones that must still honour them. */
interface Comparison extends Extent {
  /** The module's, from the workspace's root. */
  readonly folder: string;
  /** A module's own settings, then each policy's. */
  readonly settings: readonly TargetedModule[];
  readonly warnings: readonly string[];
}

/** Finds the breaking changes between two inputs, module by module. */
export async function compare(
  current: CurrentSide,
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
  const unchanged = previous.sources && !hasExtraRules ? unchangedFiles(current, previous.sources) : new Set<string>();
  const schema = previous.compile(earlierFilesInDoubt(comparisons, unchanged));
  const relevant = relevantTargets(current, comparisons, schema, unchanged);
  const linked = relevant.size === 0 ? { files: [] } : current.compilation.link([...relevant]);
  const linkedAt = new Map(linked.files.map((file) => [file.path, file]));
  const compared = schema.files.filter(({ path }) => comparisons.some((each) => each.previousTargets.has(path)));
  const surroundings = withNewHomes(linked, compared, current);
  const attributeDeletedFiles = deletedFileAttributor(current, wholePairs);
  const pending = comparisons.flatMap(({ folder, previousTargets: paths, targets: targetPaths, settings }) =>
    settings.map(async ({ breaking: config }) => {
      const targets = targetPaths.flatMap((path) => linkedAt.get(path) ?? []);
      const previousTargets = schema.files.filter(({ path }) => paths.has(path));
      const side = withoutDroppedImports(previous, { schema, targets: previousTargets }, targets);
      const { findings, warnings } = breaking({
        current: { schema: linked, targets, config },
        surroundings,
        previous: { ...side, unchanged },
        excludeImports: options.excludeImports,
        exact: options.exact,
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
function narrowing(current: CurrentSide, { limitToInputFiles }: CompareOptions): (pair: Pair) => Pair {
  const isSelected = selectionOf(current);
  return (pair) => {
    const files = pair.previous.files.filter(({ path, place }) => {
      if (limitToInputFiles && !current.filesByPath.has(path)) return false;
      const today = pair.current?.placesOf(path);
      // Only today's place counts here, or a module that moved out of an excluded folder would go unchecked.
      if (isExcludedAt(current, today ?? [place ?? path])) return false;
      return isSelected([...(today ?? [path]), ...(place === undefined ? [] : [place])]);
    });
    return { ...pair, previous: { ...pair.previous, files } };
  };
}

/** A module that is gone may have been merged into others, so all of the input answers for it. */
function comparisonOf(pair: Pair, current: CurrentSide, modules: readonly CurrentModule[]): Comparison {
  const { files, breaking: lastConfig, name, folder } = pair.previous;
  const currentModule = (pair.current ?? holderOfMost(pair.previous, modules))?.settings;
  const standIn = (): TargetedModule[] =>
    targetedModules(current)
      .slice(0, 1)
      .map((module) => ({ ...module, breaking: lastConfig ?? module.breaking }));
  const targets = pair.current?.targets ?? modules.flatMap((module) => module.targets);
  return {
    folder: folderOf(pair),
    previousTargets: new Set(files.map(({ path }) => path)),
    targets,
    reach: reachOf(targets, current),
    settings: withEachPolicy(currentModule ? [currentModule] : standIn(), current.workspace),
    warnings: currentModule
      ? []
      : [`the module "${name ?? folder}" is gone from the input; its earlier settings judge that`],
  };
}

import { orderFindings } from "../compiler/findings/report.js";
import { spanOf } from "../compiler/schema/locate.js";
import type { File, Schema } from "../compiler/schema/model.js";
import { fileOf } from "../compiler/schema/walk.js";
import type { BreakingConfig } from "../config/module-config.js";
import type { WithExtras } from "../config/rules/select.js";
import { isPathIgnored, selectRules } from "../config/rules/select.js";
import { BREAKING_CATALOG } from "./catalog.js";
import { exemption } from "./exemption.js";
import { type BreakingFinding, toBreakingFinding } from "./finding.js";
import { type FollowedRule, type Follower, renameFollower } from "./renames/follow.js";
import type { Break } from "./rule.js";
import { runRules } from "./run.js";
import { SchemaIndex } from "./schema-index.js";

/** One module at one time: its target files and all that they import. Other files of the schema count only as successors. */
export interface BreakingSide {
  readonly schema: Schema;
  readonly targets: readonly File[];
}

export interface BreakingInput {
  /** Must be complete: whatever it lacks counts as deleted. */
  readonly current: BreakingSide & { readonly config: WithExtras<BreakingConfig> };
  /** May leave out files that are unchanged along with their imports, since rules only look from here into `current`. */
  readonly previous: BreakingSide & { readonly unchanged?: ReadonlySet<string> };
  /** Drops the findings in files that are not targets, on either side. */
  readonly excludeImports: boolean;
}

export interface BreakingResult {
  /** Sorted. */
  readonly findings: BreakingFinding[];
  /** About the configuration, such as deprecated IDs, and about breaks that buf lets pass. */
  readonly warnings: string[];
}

/** Compares one module with its previous self. */
export function breaking({ current, previous, excludeImports }: BreakingInput): BreakingResult {
  const { config } = current;
  if (config.isDisabled) return { findings: [], warnings: [] };
  const selection = selectRules(BREAKING_CATALOG, config);
  const warnings = [...selection.warnings];
  const currentFiles = filesOf(current);
  const index = new SchemaIndex(currentFiles);
  const previousFiles = filesOf(previous);
  const [previousTargets, currentTargets] = [new Set(previous.targets), new Set(current.targets)];

  function rulesOver(targets: readonly File[]): FollowedRule[] {
    const isExempt = exemption(config, [...targets, ...previous.targets], excludeImports);
    return selection.rules.map((selected) => {
      function toFinding(found: Break): BreakingFinding | undefined {
        if (decidingFiles(found).some((file) => isExempt(file) || isPathIgnored(selected, file.path))) return undefined;
        const finding = toBreakingFinding(selected.rule, found, config.policy);
        const follow = previousTargets.has(fileOf(found.subject)) ? followInInput : followInModule;
        return found.replaced ? { ...finding, succession: follow(found.replaced) } : finding;
      }
      return { rule: selected.rule, toFinding };
    });
  }
  function follower(earlier: readonly File[], files: readonly File[], isTarget: (file: File) => boolean): Follower {
    return renameFollower(() => ({
      previousFiles: earlier,
      current: new SchemaIndex(files),
      walked: index,
      changedFiles: files.filter((file) => isTarget(file) && !previous.unchanged?.has(file.path)),
      rules: rulesOver(files.filter(isTarget)),
    }));
  }
  // What the module had may have moved to any other. What it only imported is that other module's to answer for.
  const followInInput = follower(previous.schema.files, current.schema.files, ({ isImport }) => !isImport);
  const followInModule = follower(previousFiles, currentFiles, (file) => currentTargets.has(file));

  const findings: BreakingFinding[] = [];
  const active = rulesOver(current.targets).map(({ rule, toFinding }) => {
    function report(found: Break): void {
      const finding = toFinding(found);
      if (!finding) return;
      if (found.isMissedByBuf) warnings.push(`${found.message} As in buf, this does not fail ${rule.id}.`);
      else findings.push(finding);
    }
    return { rule, context: { current: index, report } };
  });
  runRules(active, previousFiles, index);
  return { findings: orderFindings(findings), warnings };
}

/** The files whose ignores apply to a break. As in buf, the previous one needs a place for it, or no current one. */
function decidingFiles({ subject, element, isNewlyWritten }: Break): File[] {
  const previous = fileOf(subject);
  if (element === undefined) return [previous];
  return isNewlyWritten || spanOf(previous) === undefined ? [fileOf(element)] : [fileOf(element), previous];
}

function filesOf({ schema, targets }: BreakingSide): File[] {
  const reached = new Set(targets);
  for (const { imports } of reached) {
    for (const { file } of imports) if (file) reached.add(file);
  }
  return schema.files.filter((file) => reached.has(file));
}

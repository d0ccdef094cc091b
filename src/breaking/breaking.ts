import { orderFindings } from "../compiler/findings/report.js";
import { inImportOrder } from "../compiler/schema/import-order.js";
import type { File, Schema } from "../compiler/schema/model.js";
import { fileOf } from "../compiler/schema/walk.js";
import type { BreakingConfig } from "../config/module-config.js";
import type { WithExtras } from "../config/rules/select.js";
import { movedBreaks, unstableBreaks } from "./exact/boundaries.js";
import { proverFor } from "./exact/proof.js";
import { standingOf, withoutEchoes } from "./exact/standing.js";
import { exemption, isIgnored } from "./exemption.js";
import { type BreakingFinding, toBreakingFinding } from "./finding.js";
import { type Follower, renameFollower } from "./renames/follow.js";
import type { RuleBreak } from "./rule.js";
import { breaksIn } from "./run.js";
import { SchemaIndex } from "./schema-index.js";
import { selectBreakingRules } from "./selection.js";

/** One module at one time: its target files and all that they import. Other files of the schema count only as successors. */
export interface BreakingSide {
  readonly schema: Schema;
  readonly targets: readonly File[];
}

export interface BreakingInput {
  /** Whatever it lacks of the previous files counts as deleted. */
  readonly current: BreakingSide & { readonly config: WithExtras<BreakingConfig> };
  /** The current schema, and the unselected files that something has moved to. Only exact rules look there. */
  readonly surroundings?: Schema;
  /** May leave out files that are unchanged along with their imports, since rules only look from here into `current`. */
  readonly previous: BreakingSide & { readonly unchanged?: ReadonlySet<string> };
  /** Drops the findings in files that are not targets, on either side. */
  readonly excludeImports: boolean;
  /** Asks for the true verdict, and not for buf's. */
  readonly exact: boolean;
}

export interface BreakingResult {
  /** Sorted. Those with a `standing` are no part of the verdict. */
  readonly findings: BreakingFinding[];
  /** About the configuration, such as deprecated IDs. */
  readonly warnings: string[];
}

/** Compares one module with its previous self. */
export function breaking(input: BreakingInput): BreakingResult {
  const { current, previous, surroundings = current.schema, excludeImports, exact } = input;
  const { config } = current;
  if (config.isDisabled) return { findings: [], warnings: [] };
  const selection = selectBreakingRules(config);
  const rules = [...selection.rules.keys()];
  const [previousFiles, currentFiles] = [filesOf(previous), filesOf(current)];
  const [previousTargets, currentTargets] = [new Set(previous.targets), new Set(current.targets)];
  const views = { current: new SchemaIndex(currentFiles), wholeInput: () => SchemaIndex.of(surroundings) };
  const prover = proverFor(selection, previous.schema, views);

  function judgeOver(targets: readonly File[]): (breaks: readonly RuleBreak[]) => BreakingFinding[] {
    const isExempt = exemption(config, [...targets, ...previous.targets], excludeImports);
    return (breaks) =>
      withoutEchoes(breaks.filter((each) => !isIgnored(each, selection, isExempt))).flatMap((each) => {
        const standing = standingOf(each, exact, prover.isHarmless);
        if (standing === "void") return [];
        const { subject, replaced } = each.found;
        const follow = previousTargets.has(fileOf(subject)) ? followInInput : followInModule;
        const finding = toBreakingFinding(each, config.policy, exact ? prover.obstacleTo(each) : undefined);
        return { ...finding, ...(standing && { standing }), ...(replaced && { succession: follow(replaced) }) };
      });
  }
  function follower(earlier: readonly File[], files: readonly File[], isTarget: (file: File) => boolean): Follower {
    return renameFollower(() => ({
      previousFiles: earlier,
      current: new SchemaIndex(files),
      walked: views.current,
      changedFiles: files.filter((file) => isTarget(file) && !previous.unchanged?.has(file.path)),
      rules,
      findingsOf: judgeOver(files.filter(isTarget)),
    }));
  }
  // What the module had may have moved to any other. What it only imported is that other module's to answer for.
  const followInInput = follower(previous.schema.files, current.schema.files, ({ isImport }) => !isImport);
  const followInModule = follower(previousFiles, currentFiles, (file) => currentTargets.has(file));

  const found = breaksIn(rules, previousFiles, views);
  const isCompared = (file: File): boolean => !excludeImports || currentTargets.has(file) || previousTargets.has(file);
  const sides = { selection, views, previousFiles, currentFiles, previousTargets: previous.targets, isCompared };
  const beyond = [...movedBreaks(sides), ...(config.ignoreUnstablePackages ? unstableBreaks(found, sides) : [])];
  const findings = judgeOver(current.targets)(found.concat(beyond));
  return { findings: orderFindings(findings), warnings: [...selection.warnings] };
}

function filesOf({ schema, targets }: BreakingSide): File[] {
  const reached = new Set(inImportOrder(targets));
  return schema.files.filter((file) => reached.has(file));
}

import { orderFindings } from "../../compiler/findings/report.js";
import type { Diagnostic } from "../../compiler/source/diagnostic.js";
import { runsPlugins } from "../../config/rules/select.js";
import { unusedPluginWarnings } from "../../config/rules/unused-plugins.js";
import type { Results } from "../../engine/compilation.js";
import type { Engine } from "../../engine/engine.js";
import {
  type BuiltInput,
  buildAll,
  errorsFirst,
  type SelectedInput,
  targetedModules,
  withPolicies,
} from "../../engine/inputs.js";
import { type Task, taskOf } from "../../engine/task.js";
import { LINT_CATALOG } from "../../lint/catalog.js";
import { Linter, lintSelection } from "../../lint/linter.js";
import { groupBy } from "../../system/util/group-by.js";
import { withEachPolicy } from "../../workspace/policies.js";
import type { Workspace } from "../../workspace/workspace.js";
import { withExtraRules } from "../extra-rules.js";
import type { Checked } from "../findings.js";
import { pluginFindings } from "../plugins/on-demand.js";
import type { Session } from "../session.js";
import { extraRulesById } from "../verdict/run.js";
import { builtInFindings, type DecodedFindings } from "./built-in.js";
import { FIXES_TASK, LINT_TASK, type PlainSelection, plainSelection } from "./task.js";

export interface LintRequest {
  /** For a report that shows the lines of its findings. */
  readonly withSources: boolean;
  /** Whether findings carry the fixes that their rules offer. */
  readonly withFixes?: boolean;
  readonly loadRules?: (workspace: Workspace, session: Session) => Promise<Workspace>;
}

/** What the configs of an input select. Its task can share a pass over the files with others. */
export interface LintPlan {
  readonly input: SelectedInput;
  readonly task: Task<string>;
  readonly selectionsByModule: readonly (readonly PlainSelection[])[];
  readonly withFixes: boolean;
  /** Whether a custom rule or a plugin runs. */
  readonly hasExtraRules: boolean;
  /** About the configuration, such as deprecated IDs. */
  readonly warnings: readonly string[];
}

export async function lintSelected(input: SelectedInput, request: LintRequest, session: Session): Promise<Checked> {
  const { withSources, withFixes, loadRules = withExtraRules } = request;
  const plan = await errorsFirst(input, async () =>
    planLint({ ...input, workspace: await loadRules(input.workspace, session) }, withFixes),
  );
  return finishLint(plan, await input.compilation.run([plan.task]), withSources, session);
}

/** The workspace has its extra rules. */
export function planLint(input: SelectedInput, withFixes = false): LintPlan {
  const { workspace } = input;
  const settings = withEachPolicy(targetedModules(input), workspace);
  const selections = settings.map(({ module, lint }) => ({ module, lint, ...lintSelection(lint) }));
  const byModule = groupBy(selections, ({ module }) => [module]);
  const selectionsByModule = workspace.modules.map(
    (module) => byModule.get(module)?.map(({ lint, rules }) => plainSelection(lint, rules, withFixes)) ?? [],
  );
  const warnings = [...selections.flatMap((each) => each.warnings), ...unusedPluginWarnings(LINT_CATALOG, settings)];
  return {
    input,
    task: taskOf(withFixes ? FIXES_TASK : LINT_TASK, selectionsByModule),
    withFixes,
    selectionsByModule,
    hasExtraRules: selections.some(({ lint, rules }) => runsPlugins(lint) || rules.some(({ rule }) => rule.isCustom)),
    warnings: [...new Set(warnings)],
  };
}

export async function finishLint(
  plan: LintPlan,
  results: Results,
  withSources: boolean,
  session: Session,
): Promise<Checked> {
  session.progress("Linting");
  for (const warning of plan.warnings) session.log.warn(warning);
  const findings = await findingsOf(plan, results, { withSources, withPlugins: true });
  return { run: lintRun(plan.input.workspace), findings };
}

/** In the order of reports. */
export async function findingsOf(
  plan: LintPlan,
  results: Results,
  { withSources, withPlugins }: Readonly<Record<"withSources" | "withPlugins", boolean>>,
): Promise<Diagnostic[]> {
  const { input, task, selectionsByModule } = plan;
  const { compilation } = input;
  const findings = builtInFindings({
    compilation,
    results,
    task,
    selectionsByModule,
    withSources,
    decoded: decodedFor(input),
  });
  const more = plan.hasExtraRules ? await extraFindings(buildAll(input), plan.withFixes, withPlugins) : [];
  return orderFindings(findings.concat(more));
}

/** On a large workspace, making the findings anew would be the greater part of a second answer. */
const DECODED = new WeakMap<Engine, Map<string, DecodedFindings>>();

function decodedFor({ engine }: SelectedInput): Map<string, DecodedFindings> | undefined {
  if (engine && !DECODED.has(engine)) DECODED.set(engine, new Map());
  return engine && DECODED.get(engine);
}

/** Custom rules and plugins may look at any file, and no key covers their code. So they see everything, every time. */
async function extraFindings(built: BuiltInput, withFixes: boolean, withPlugins: boolean): Promise<Diagnostic[]> {
  const modules = withPolicies(built);
  const custom = modules.flatMap(({ lint, targets }) => {
    const rules = lintSelection(lint).rules.filter(({ rule }) => rule.isCustom);
    return new Linter(lint, rules, withFixes).lintFiles(targets);
  });
  return withPlugins ? custom.concat(await pluginFindings(modules)) : custom;
}

export function lintRun(workspace: Workspace): Checked["run"] {
  const comparing = new Set(LINT_CATALOG.rules.filter(({ outlines }) => outlines).map(({ id }) => id));
  const extra = extraRulesById(workspace, "lint");
  return { kind: "lint", workspace, comparesFiles: (id) => comparing.has(id) || extra.has(id) };
}

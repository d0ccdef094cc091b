// One pass over all of a workspace, which serves the index of declarations and the checks that compare files.
import { type LintPlan, planLint } from "../../check/lint/lint.js";
import { importablePaths } from "../../compiler/sources.js";
import type { Analysis } from "../../engine/compilation.js";
import type { Engine } from "../../engine/engine.js";
import type { SelectedSources } from "../../engine/inputs.js";
import type { WorkOptions } from "../../engine/schedule.js";
import { taskOf } from "../../engine/task.js";
import { compareText } from "../../system/util/compare-text.js";
import { groupBy } from "../../system/util/group-by.js";
import { listFiles, type ModuleFile } from "../../workspace/module-files.js";
import type { Workspace } from "../../workspace/workspace.js";
import { messageOf } from "../host.js";
import { DECLARATIONS_TASK } from "../index/declarations.js";
import { WorkspaceIndex } from "../index/workspace-index.js";

export interface Survey {
  readonly input: SelectedSources;
  readonly analysis: Analysis;
  readonly index: WorkspaceIndex;
  readonly lint: Planned;
  /** The files that share an import path, of which only the first was compiled. */
  readonly namesakes: readonly (readonly ModuleFile[])[];
}

export interface Planned {
  readonly plan?: LintPlan;
  /** What is wrong with the rules' settings. */
  readonly fault?: string;
}

/** In order of import path. Unlike `selectTargets`, it minds neither an empty module nor namesakes. */
export function listSchemas({ modules }: Workspace): ModuleFile[] {
  return modules.flatMap((module) => listFiles(module)).sort((a, b) => compareText(a.path, b.path));
}

export function tryPlanLint(input: SelectedSources): Planned {
  try {
    return { plan: planLint(input) };
  } catch (error) {
    return { fault: messageOf(error) };
  }
}

/** Of files that share an import path, the first is the target. */
export function inputOf(
  engine: Engine,
  workspace: Workspace,
  files: readonly ModuleFile[],
  work?: WorkOptions,
): SelectedSources {
  const targets = files.filter((file, at) => file.path !== files[at - 1]?.path);
  return { workspace, targets, engine, compilation: engine.snapshot(workspace, targets, work) };
}

export async function takeSurvey(
  input: SelectedSources,
  files: readonly ModuleFile[],
  work: WorkOptions,
): Promise<Survey> {
  const { workspace, compilation: snapshot } = input;
  const namesakes = [...groupBy(files, ({ path }) => [path]).values()].filter(({ length }) => length > 1);
  const lint = tryPlanLint(input);
  const declarations = taskOf(DECLARATIONS_TASK, undefined);

  // What could be imported is only parsed, since its errors are nobody's until it is.
  const foreign = workspace.dependencies.flatMap((module) => listFiles(module).map(({ path }) => path));
  const importable = importablePaths({ list: () => foreign }).filter((path) => !snapshot.files.isTarget(path));
  const parsed = await snapshot.parse([declarations], { ...work, roots: importable });
  const analysis = await snapshot.analyze([declarations, ...(lint.plan ? [lint.plan.task] : [])], work);
  const index = new WorkspaceIndex({
    own: analysis.valuesOf(declarations),
    importable: parsed.valuesOf(declarations),
    compiled: analysis.files,
  });
  return { input, analysis, index, lint, namesakes };
}

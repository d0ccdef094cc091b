import { findingsOf, planLint } from "../../check/lint/lint.js";
import { selectIn } from "../../engine/inputs.js";
import type { Workspace } from "../../workspace/workspace.js";

/** Of the lint rules that a migration put under `except`, those that would find nothing today. */
export async function unneededExceptions(workspace: Workspace, added: readonly string[]): Promise<string[]> {
  if (added.length === 0) return [];
  const modules = workspace.modules.map((module) => {
    const { lint } = module.config;
    const use = lint.except.filter(({ id }) => added.includes(id));
    const trial = { ...lint, use, except: [], ignoreOnly: [], isDisabled: lint.isDisabled || use.length === 0 };
    return { ...module, config: { ...module.config, lint: trial } };
  });
  const plan = planLint(selectIn({ ...workspace, modules, warn: undefined }, {}));
  const results = await plan.input.compilation.run([plan.task]);
  const findings = await findingsOf(plan, results, { withSources: false, withPlugins: false });
  return added.filter((id) => !findings.some(({ type }) => type === id));
}

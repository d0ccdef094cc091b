// What check plugins find, which `lint` and `breaking` leave out. The rest of this folder loads only if one runs.
import type { BreakingFinding } from "../../breaking/finding.js";
import type { Diagnostic } from "../../compiler/source/diagnostic.js";
import type { BreakingConfig } from "../../config/module-config.js";
import type { CheckSides } from "../../config/rules/plugin.js";
import type { WithExtras } from "../../config/rules/select.js";
import { runsPlugins } from "../../config/rules/select.js";
import type { BuiltModule } from "../../engine/inputs.js";

export async function pluginFindings(modules: readonly BuiltModule[]): Promise<Diagnostic[]> {
  const checked = modules.filter(({ lint, targets }) => targets.length > 0 && runsPlugins(lint));
  if (checked.length === 0) return [];
  const { lintWithPlugins } = await import("./findings.js");
  return (await Promise.all(checked.map(lintWithPlugins))).flat();
}

/** Both sides must be complete. */
export async function pluginBreaks(
  config: WithExtras<BreakingConfig>,
  sides: CheckSides,
  excludeImports: boolean,
): Promise<BreakingFinding[]> {
  if (!runsPlugins(config)) return [];
  return (await import("./findings.js")).compareWithPlugins(config, sides, excludeImports);
}

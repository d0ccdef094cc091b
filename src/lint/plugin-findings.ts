import { runsPlugins } from "../check/select.js";
import type { Diagnostic } from "../source/diagnostic.js";
import type { LintModule } from "./lint.js";

/** What check plugins find, which `lint` leaves out. */
export async function pluginFindings(modules: readonly LintModule[]): Promise<Diagnostic[]> {
  const checked = modules.filter(({ lint, targets }) => targets.length > 0 && runsPlugins(lint));
  if (checked.length === 0) return [];
  const { lintWithPlugins } = await import("../check/plugins/findings.js");
  return (await Promise.all(checked.map(lintWithPlugins))).flat();
}

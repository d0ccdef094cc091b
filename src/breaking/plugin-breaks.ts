import type { CheckSides } from "../check/plugin.js";
import { runsPlugins } from "../check/select.js";
import type { BreakingConfig } from "../config/module-config.js";
import type { BreakingFinding } from "./finding.js";

/** What check plugins find, which `breaking` leaves out. Both sides must be complete. */
export async function pluginBreaks(
  config: BreakingConfig,
  sides: CheckSides,
  excludeImports: boolean,
): Promise<BreakingFinding[]> {
  if (!runsPlugins(config)) return [];
  return (await import("../check/plugins/findings.js")).compareWithPlugins(config, sides, excludeImports);
}

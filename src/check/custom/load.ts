// The `rules` of strop.yaml.
import type { ExtraRules } from "../../config/rules/catalog.js";
import type { Setting } from "../../config/setting.js";
import type { RuleEntry } from "../../config/strop-yaml.js";
import { cacheFolder } from "../../system/cache/folder.js";
import type { Environment } from "../../system/environment.js";
import type { Workspace } from "../../workspace/workspace.js";
import { adaptRule } from "./adapt.js";
import { exportedRules } from "./exported-rules.js";
import { failureIn } from "./guard.js";
import { importModule } from "./import-module.js";
import { locate } from "./locate.js";
import { checkOption } from "./rule-options.js";
import { TakenIds } from "./taken-ids.js";

/** `others` are the extra rules whose IDs are taken already. */
export async function loadCustomRules(
  workspace: Workspace,
  others: readonly ExtraRules[],
  {
    cwd,
    env,
    noCache,
  }: { readonly cwd: string; readonly env?: Environment | undefined; readonly noCache?: boolean | undefined },
): Promise<ExtraRules[]> {
  const { input, settings, warn } = workspace;
  const listed = settings?.get("rules");
  if (!input.isLocal) {
    warn?.(`${listed?.place}: skipped these rules, since only those of a local workspace run`);
    return [];
  }
  const cache = env && !noCache ? cacheFolder(env, cwd, "strop", "rules") : undefined;
  const taken = new TakenIds(others);
  const loaded: ExtraRules[] = [];
  for (const entry of listed?.items() ?? []) {
    const module = locate(entry, workspace);
    const rules = await importModule(module.path, cache)
      .then(exportedRules)
      .catch((error) => Promise.reject(failureIn(module, "cannot load its rules", error)));
    const given = (entry as Setting<Exclude<RuleEntry, string>>).get("options");
    for (const [name, setting] of given.entries()) checkOption(name, setting, rules);
    for (const rule of rules) {
      const added = adaptRule(rule, module, given.value, workspace);
      taken.claim(added, module.displayPath);
      loaded.push(added);
    }
  }
  return loaded;
}

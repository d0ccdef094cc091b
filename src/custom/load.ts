// The `rules` of strop.yaml.
import { realpathSync, statSync } from "node:fs";
import { isAbsolute, join, resolve } from "node:path";
import { BREAKING_CATALOG } from "../breaking/catalog.js";
import { cacheFolder } from "../cache/folder.js";
import type { Catalog, ExtraRules, RuleInfo } from "../check/catalog.js";
import type { Setting } from "../config/setting.js";
import type { RuleEntry } from "../config/strop-yaml.js";
import { ifPresent } from "../input/disk-errors.js";
import { LINT_CATALOG } from "../lint/catalog.js";
import type { Environment } from "../net/netrc.js";
import { joinPath } from "../source/paths.js";
import type { Workspace } from "../workspace/workspace.js";
import { breakingRuleFrom } from "./breaking-rule.js";
import { type CustomRule, exportedRules } from "./exported-rules.js";
import { failureIn, guardFor, type RuleModule } from "./guard.js";
import { importModule } from "./import-module.js";
import { lintRuleFrom } from "./lint-rule.js";
import { checkOptions } from "./rule-options.js";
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
  const cache = env && !noCache ? join(cacheFolder(env, cwd), "strop", "rules") : undefined;
  const taken = new TakenIds(others);
  const loaded: ExtraRules[] = [];
  for (const entry of listed?.items() ?? []) {
    const module = locate(entry, workspace);
    const rules = await importModule(module.path, cache)
      .then(exportedRules)
      .catch((error) => Promise.reject(failureIn(module, "cannot load its rules", error)));
    const given = (entry as Setting<Exclude<RuleEntry, string>>).get("options");
    checkOptions(given, rules);
    for (const rule of rules) {
      const added = adapt(rule, module, given.value);
      taken.claim(added, module.displayPath);
      loaded.push(added);
    }
  }
  return loaded;
}

function locate(entry: Setting<RuleEntry>, { input, root }: Workspace): RuleModule {
  const written = typeof entry.value === "string" ? entry.value : entry.value.path;
  const path = resolve(join(input.tree.disk?.top ?? "", root), written);
  if (!ifPresent(path, (each) => statSync(each))?.isFile()) {
    throw entry.failure(
      `there is no file ${JSON.stringify(written)}; a rule's path starts at the folder of strop.yaml`,
    );
  }
  return {
    path: realpathSync(path),
    displayPath: isAbsolute(written) ? written : input.display(joinPath(root, written)),
  };
}

function adapt(rule: CustomRule, module: RuleModule, given: CustomRule["options"]): ExtraRules {
  const { id, kind = "lint", purpose, rationale = "" } = rule;
  const catalog: Catalog = kind === "lint" ? LINT_CATALOG : BREAKING_CATALOG;
  const ids = (rule.categories ?? []).map(
    (each) => catalog.categories.find(({ id }) => id === each)?.replacedBy ?? each,
  );
  const ownIds = ids.filter((each) => !catalog.categories.some(({ id }) => id === each));
  // Without a word from the rule, a built-in category decides.
  const isDefault = rule.isDefault ?? (ownIds.length === ids.length || undefined);
  const categories = { v1beta1: ids, v1: ids, v2: ids };
  const info: RuleInfo = {
    id,
    purpose: purpose.trim().replace(/\s+/g, " "),
    rationale,
    categories,
    isDefault,
    isCustom: true,
  };
  const options = Object.freeze({ ...rule.options, ...given });
  const guard = guardFor(module, id);
  const adapted =
    rule.kind === "breaking" ? breakingRuleFrom(rule, info, options, guard) : lintRuleFrom(rule, info, options, guard);
  return { kind, rules: [adapted], categories: ownIds.map((each) => ({ id: each })) };
}

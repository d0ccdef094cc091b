import { SourceFile } from "../compiler/source/source-file.js";
import type { PolicyConfig } from "../config/module-config.js";
import { type Policy, readPolicyYaml } from "../config/policy-yaml.js";
import type { SettingsWithExtras } from "../config/rules/select.js";
import { Failure } from "../system/failure.js";
import { cleanPath, joinPath } from "../system/paths.js";
import type { Workspace } from "./workspace.js";

/** The policies that the workspace's config names. */
export function readPolicies(workspace: Workspace): Policy[] {
  const configs = new Set(workspace.modules.map(({ bufConfig }) => bufConfig));
  return [...configs].flatMap(({ policies }) =>
    policies.map((entry) => readPolicyYaml(policyFile(workspace, entry), entry)),
  );
}

/** Each holder with its own settings, and again with those of each policy. The settings get their extra rules. */
export function withEachPolicy<Holder extends SettingsWithExtras>(
  holders: readonly Holder[],
  workspace: Workspace,
): Holder[] {
  const policies = readPolicies(workspace);
  return holders
    .flatMap((holder) => [holder, ...policies.map(({ lint, breaking }) => ({ ...holder, lint, breaking }))])
    .map((holder) => {
      const extraRules = workspace.extraRules?.filter(({ policy }) => policy === holder.lint.policy);
      if (!extraRules?.length) return holder;
      return { ...holder, lint: { ...holder.lint, extraRules }, breaking: { ...holder.breaking, extraRules } };
    });
}

/** Whether the workspace's config, or one of its policies, names a check plugin. */
export function hasPlugins(workspace: Workspace): boolean {
  const configs = [...workspace.modules.map(({ bufConfig }) => bufConfig), ...readPolicies(workspace)];
  return configs.some(({ plugins }) => plugins.length > 0);
}

/** buf looks in the current folder, so that serves when the file is not beside the config. */
function policyFile({ input, root }: Workspace, { policy, place }: PolicyConfig): SourceFile {
  for (const path of [cleanPath(joinPath(root, policy)), input.locate(policy)]) {
    const content = path === undefined ? undefined : input.tree.read(path);
    if (path !== undefined && content) return new SourceFile(input.display(path), content);
  }
  const cause = /\.ya?ml$/.test(policy)
    ? "there is no such file"
    : "only local policy files are supported, not a registry's";
  throw new Failure(`${place}: cannot read the policy "${policy}": ${cause}`);
}

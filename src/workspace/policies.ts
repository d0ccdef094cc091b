import { SourceFile } from "../compiler/source/source-file.js";
import type { ModuleReference, PolicyConfig } from "../config/module-config.js";
import { type Policy, readPolicyYaml } from "../config/policy-yaml.js";
import type { SettingsWithExtras } from "../config/rules/select.js";
import { Failure } from "../system/failure.js";
import { cleanPath, joinPath } from "../system/paths.js";
import { registryReference } from "./deps/checks/references.js";
import type { Workspace } from "./workspace.js";

/** An entry under `policies` that names one on a registry. */
export interface PublishedPolicy {
  readonly entry: PolicyConfig;
  readonly reference: ModuleReference;
}

/** The policies that the workspace's config names. `withExtraRules` has fetched those from a registry. */
export function readPolicies(workspace: Workspace): Policy[] {
  return entriesOf(workspace).map((entry) => {
    const published = workspace.publishedPolicies?.get(entry.place);
    if (published) return published;
    const source = policyFile(workspace, entry);
    if (!source) throw new Failure(`${entry.place}: cannot read the policy "${entry.policy}": there is no such file`);
    return readPolicyYaml(source, entry);
  });
}

/** As in buf, a file that is there comes first. */
export function publishedPolicies(workspace: Workspace): PublishedPolicy[] {
  return entriesOf(workspace).flatMap((entry) => {
    const reference = registryReference(entry.policy);
    return reference && !policyFile(workspace, entry) ? { entry, reference } : [];
  });
}

function entriesOf({ modules }: Workspace): PolicyConfig[] {
  return [...new Set(modules.map(({ bufConfig }) => bufConfig))].flatMap(({ policies }) => policies);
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
function policyFile({ input, root }: Workspace, { policy }: PolicyConfig): SourceFile | undefined {
  for (const path of [cleanPath(joinPath(root, policy)), input.locate(policy)]) {
    const content = path === undefined ? undefined : input.tree.read(path);
    if (path !== undefined && content) return new SourceFile(input.display(path), content);
  }
  return undefined;
}

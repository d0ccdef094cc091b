import type { PolicyConfig } from "../config/module-config.js";
import { type Policy, readPolicyYaml } from "../config/policy-yaml.js";
import { Failure } from "../source/failure.js";
import { cleanPath, joinPath } from "../source/paths.js";
import { SourceFile } from "../source/source-file.js";
import type { Workspace } from "./workspace.js";

/** The policies that the workspace's config names. */
export function readPolicies(workspace: Workspace): Policy[] {
  const configs = new Set(workspace.modules.map(({ bufConfig }) => bufConfig));
  return [...configs].flatMap(({ policies }) =>
    policies.map((entry) => readPolicyYaml(policyFile(workspace, entry), entry)),
  );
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

import type { SourceFile } from "../compiler/source/source-file.js";
import validate from "../generated/buf.policy.validator.js";
import { type PluginSection, readPlugin } from "./buf-yaml.js";
import { type BreakingSection, type LintSection, readBreaking, readLint } from "./check-sections.js";
import type { BreakingConfig, LintConfig, PluginConfig, PolicyConfig } from "./module-config.js";
import { readConfig } from "./read-config.js";
import type { Setting } from "./setting.js";

/** What schemas/buf.policy.schema.json lets through. */
interface PolicyYaml {
  readonly name?: string;
  readonly lint?: LintSection;
  readonly breaking?: BreakingSection;
  readonly plugins?: readonly PluginSection[];
}

/** Checks that run on every module, beside the module's own. */
export interface Policy {
  readonly lint: LintConfig;
  readonly breaking: BreakingConfig;
  readonly plugins: readonly PluginConfig[];
}

export function readPolicyFile(source: SourceFile): Setting<PolicyYaml> {
  return readConfig<PolicyYaml>(source, validate);
}

/** Only the entry in buf.yaml can exempt files from a policy; comments cannot. */
export function readPolicyYaml(source: SourceFile, { policy, ignore, ignoreOnly }: PolicyConfig): Policy {
  const file = readPolicyFile(source);
  const scope = { version: "v2", modulePath: ".", isShared: true } as const;
  return {
    lint: { ...readLint(file.get("lint"), scope), policy, ignore, ignoreOnly, allowCommentIgnores: false },
    breaking: { ...readBreaking(file.get("breaking"), scope), policy, ignore, ignoreOnly },
    plugins: file.get("plugins").items().map(readPlugin),
  };
}

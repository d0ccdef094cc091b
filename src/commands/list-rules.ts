// What the commands that list rules share.

import { workspaceHere } from "../check/extra-rules.js";
import { formatListing, type ListedRule } from "../check/report/rule-listing.js";
import { SourceFile } from "../compiler/source/source-file.js";
import { readBufYaml } from "../config/buf-yaml.js";
import { configFromFlag } from "../config/config-flag.js";
import type { BufConfig, CheckSettings, ConfigVersion, ModuleConfig } from "../config/module-config.js";
import { type Catalog, entriesOf } from "../config/rules/catalog.js";
import type { SettingsWithExtras } from "../config/rules/select.js";
import { catalogFor, selectRules } from "../config/rules/select.js";
import { unusedPluginWarnings } from "../config/rules/unused-plugins.js";
import { Failure } from "../system/failure.js";
import { cleanPath } from "../system/paths.js";
import { ConfigFiles } from "../workspace/config-files.js";
import { openInput } from "../workspace/open/input.js";
import { withEachPolicy } from "../workspace/policies.js";
import { type Command, defineCommand, EXIT_OK } from "./frame/command.js";
import type { Context } from "./frame/context.js";
import { booleanFlag, choiceFlag, type FlagValues, stringFlag } from "./frame/flags.js";

const FLAGS = {
  version: choiceFlag("version", ["v1beta1", "v1", "v2"], "List the rules of this config version"),
  includeDeprecated: booleanFlag("Also list deprecated rules and categories"),
  format: choiceFlag("format", ["text", "json"], "How to print the rules (text by default)"),
  configuredOnly: booleanFlag("List only the rules that the config selects"),
  config: stringFlag("file", "With --configured-only: use this buf.yaml, given as a path or as inline YAML or JSON"),
  modulePath: stringFlag("path", "With --configured-only: the module to list, where buf.yaml has several"),
};

type ListFlags = FlagValues<typeof FLAGS>;

/** `fallback` is the version in force without a buf.yaml. */
export function listRulesCommand(catalog: Catalog, fallback: ConfigVersion = "v2"): Command<typeof FLAGS> {
  return defineCommand({
    details: "The config is the buf.yaml in the current folder. Without one, the rules are those of v2.",
    flags: FLAGS,
    async run(_args, flags, context): Promise<number> {
      const entries = await (flags.configuredOnly ? configuredRules : allRules)(catalog, flags, context, fallback);
      context.stdout.write(formatListing(entries, { ...flags, format: flags.format ?? "text" }));
      return EXIT_OK;
    },
  });
}

async function allRules(
  catalog: Catalog,
  flags: ListFlags,
  context: Context,
  fallback: ConfigVersion,
): Promise<readonly ListedRule[]> {
  if (flags.config) throw new Failure("--config needs --configured-only");
  if (flags.modulePath) throw new Failure("--module-path needs --configured-only");
  if (flags.version) return entriesOf(catalog, flags.version);
  const { topLevel } = await configIn(context.cwd, fallback);
  return (await withPoliciesHere(topLevel, flags, context)).flatMap(
    ({ [catalog.kind]: { version, extraRules, policy } }) =>
      entriesOf(catalogFor(catalog, { extraRules, disableBuiltin: false }), version).map((entry) => ({
        ...entry,
        policy,
      })),
  );
}

async function configuredRules(
  catalog: Catalog,
  flags: ListFlags,
  context: Context,
  fallback: ConfigVersion,
): Promise<readonly ListedRule[]> {
  const { cwd, log } = context;
  if (flags.version) throw new Failure("--version cannot be used with --configured-only, which follows the config");
  const config = flags.config
    ? readBufYaml(configFromFlag("--config", flags.config, cwd))
    : await configIn(cwd, fallback);
  const settings = await withPoliciesHere(chooseModule(config, flags.modulePath), flags, context);
  for (const warning of unusedPluginWarnings(catalog, settings)) log.warn(warning);
  return settings.flatMap(({ [catalog.kind]: section }) => {
    const { rules, warnings } = selectRules(catalog, section);
    for (const warning of warnings) log.warn(warning);
    return rules.map((entry) => ({ ...entry, policy: section.policy }));
  });
}

async function withPoliciesHere(
  own: CheckSettings,
  { config }: ListFlags,
  context: Context,
): Promise<SettingsWithExtras[]> {
  return withEachPolicy([own], await workspaceHere({ ...context, config }));
}

async function configIn(cwd: string, fallback: ConfigVersion): Promise<BufConfig> {
  const input = await openInput(".", { cwd });
  return (
    new ConfigFiles(input).bufYaml(input.folder) ??
    readBufYaml(new SourceFile("the default config", `version: ${fallback}`))
  );
}

function chooseModule({ modules }: BufConfig, written: string | undefined): ModuleConfig {
  const matches = modules.length === 1 ? modules : modules.filter(({ path }) => written && path === cleanPath(written));
  const [match, another] = matches;
  if (match && !another) return match;
  if (another) throw new Failure(`--module-path: several modules have the path "${written}"`);
  const problem = written ? `no module has the path "${written}"` : "the config has several modules";
  throw new Failure(`${problem}; set --module-path to one of ${modules.map(({ path }) => `"${path}"`).join(", ")}`);
}

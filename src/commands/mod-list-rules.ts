// Under `mod`, the rule lists show the configured rules unless told otherwise, and default to v1.
import type { Catalog } from "../config/rules/catalog.js";
import { LINT_CATALOG } from "../lint/catalog.js";
import { type Command, defineCommand } from "./frame/command.js";
import { booleanFlag, stringFlag } from "./frame/flags.js";
import { listRulesCommand } from "./list-rules.js";
import { withExactFlag } from "./ls-breaking-rules.js";

export const lintCommand = oldListCommand(LINT_CATALOG);
export const breakingCommand = withExactFlag(oldListCommand);

function oldListCommand(catalog: Catalog): Command {
  const current = listRulesCommand(catalog, "v1");
  const { version, includeDeprecated, format } = current.flags;
  return defineCommand({
    flags: {
      all: booleanFlag("List every rule, not only those that the config selects"),
      config: stringFlag("file", "Use this buf.yaml, unless --all or --version is given"),
      version,
      includeDeprecated,
      format,
    },
    run(args, flags, context): Promise<number> {
      const configuredOnly = !flags.all && !flags.version;
      const config = configuredOnly ? flags.config : undefined;
      return current.run(args, { ...flags, configuredOnly, config, modulePath: undefined }, context);
    },
  });
}

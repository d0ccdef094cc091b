import { BREAKING_CATALOG, EXACT_CATALOG } from "../breaking/catalog.js";
import type { Catalog } from "../config/rules/catalog.js";
import { type Command, defineCommand } from "./frame/command.js";
import { booleanFlag } from "./frame/flags.js";
import { listRulesCommand } from "./list-rules.js";

export const command = withExactFlag(listRulesCommand);

/** The command that lists buf's breaking rules, and on request the exact ones too. */
export function withExactFlag(listing: (catalog: Catalog) => Command): Command {
  const plain = listing(BREAKING_CATALOG);
  return defineCommand({
    ...plain,
    flags: { ...plain.flags, exact: booleanFlag("Also list the rules that fail only with --exact") },
    run: (args, flags, context) => (flags.exact ? listing(EXACT_CATALOG) : plain).run(args, flags, context),
  });
}

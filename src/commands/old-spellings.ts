import type { CommandEntry } from "./frame/command.js";
import { ADMINISTRATION } from "./registry/index.js";

/** Names that buf has retired but still answers to. */
export const OLD_SPELLINGS: readonly CommandEntry[] = [
  { name: "beta", summary: "Former names of other commands", hidden: true },
  moved("beta lsp", "lsp serve", () => import("./lsp-serve.js")),
  { name: "mod", summary: "Former names of other commands", hidden: true },
  moved("mod cc", "registry cc", () => import("./registry-cc.js")),
  moved("mod clear-cache", "registry cc", () => import("./registry-cc.js")),
  moved("mod init", "config init", () => import("./config-init.js")),
  moved("mod ls-breaking-rules", "config ls-breaking-rules", async () => ({
    command: (await import("./mod-list-rules.js")).breakingCommand,
  })),
  moved("mod ls-lint-rules", "config ls-lint-rules", async () => ({
    command: (await import("./mod-list-rules.js")).lintCommand,
  })),
  {
    name: "mod open",
    summary: "Open a v1 module's page in a browser",
    notice: '"strop mod open" is deprecated, and does not work with a v2 buf.yaml.',
    load: () => import("./mod-open.js"),
  },
  moved("mod prune", "dep prune", () => import("./dep-prune.js")),
  moved("mod update", "dep update", () => import("./dep-update.js")),
  ...ADMINISTRATION.flatMap(formerRegistryName),
];

/** Commits and labels were once only a module's, and its settings had no group. */
function formerRegistryName({ name, summary, load }: CommandEntry): CommandEntry[] {
  const former = name.replace(/ module (?=commit|label)|(?<= module) settings (?=update)/, " ");
  if (former === name) return [];
  return [{ ...(load ? moved(former, name, load) : { name: former, summary }), hidden: true }];
}

function moved(name: string, current: string, load: NonNullable<CommandEntry["load"]>): CommandEntry {
  const notice = `"strop ${name}" still works, but is deprecated: its name is now "strop ${current}".`;
  return { name, summary: `The former name of "${current}"`, notice, load };
}

import { COMMANDS } from "../index.js";
import type { CommandEntry } from "./command.js";
import { GLOBAL_FLAGS, ROOT_FLAGS } from "./global-flags.js";
import { spellings } from "./parse.js";

export const ROOT: CommandEntry = { name: "", summary: "A fast Protobuf toolchain for buf workspaces" };

export function fullName(entry: CommandEntry): string {
  return `strop ${entry.name}`.trim();
}

export function lastWord(entry: CommandEntry): string {
  return entry.name.slice(entry.name.lastIndexOf(" ") + 1);
}

export function childrenOf(parent: CommandEntry): CommandEntry[] {
  return allChildrenOf(parent).filter(({ hidden }) => !hidden);
}

function allChildrenOf(parent: CommandEntry): CommandEntry[] {
  return COMMANDS.filter((entry) => entry.name === `${parent.name} ${lastWord(entry)}`.trim());
}

const GLOBAL_BOOLEANS = new Set(
  Object.entries({ ...ROOT_FLAGS, ...GLOBAL_FLAGS }).flatMap(([key, flag]) =>
    flag.valueName ? [] : spellings(key, flag),
  ),
);

/**
 * Takes a command's words out of the arguments; the word `help` among them means `--help`. Flags may stand before and
 * between the words. The command's own flags are not known yet, so each is taken to be followed by its value.
 */
export function findCommand(args: readonly string[]): { entry: CommandEntry; rest: string[] } {
  const rest = [...args];
  let entry = ROOT;
  for (let index = 0; !entry.load; ) {
    const arg = rest[index];
    if (arg === undefined || arg === "--") break;
    if (arg === "help") {
      rest[index] = "--help";
    } else if (arg.startsWith("-")) {
      index += /^(--[^=]+|-.)$/.test(arg) && !GLOBAL_BOOLEANS.has(arg) ? 2 : 1;
    } else {
      const child = allChildrenOf(entry).find((candidate) => lastWord(candidate) === arg);
      // The flags of an unknown command would only hide the real mistake.
      if (!child) return { entry, rest: [arg] };
      entry = child;
      rest.splice(index, 1);
    }
  }
  return { entry, rest };
}

import { COMMANDS } from "../index.js";
import type { CommandEntry } from "./command.js";

export const ROOT: CommandEntry = { name: "", summary: "A fast Protobuf toolchain for buf workspaces" };

export function fullName(entry: CommandEntry): string {
  return `strop ${entry.name}`.trim();
}

export function lastWord(entry: CommandEntry): string {
  return entry.name.slice(entry.name.lastIndexOf(" ") + 1);
}

export function childrenOf(parent: CommandEntry): CommandEntry[] {
  return COMMANDS.filter((entry) => entry.name === `${parent.name} ${lastWord(entry)}`.trim());
}

/**
 * Takes a command's words out of the arguments. Flags may stand before and between those words; as the command's own
 * flags are not known yet, any that is not among `booleans` is taken to be followed by its value.
 */
export function findCommand(
  args: readonly string[],
  booleans: ReadonlySet<string>,
): { entry: CommandEntry; rest: string[] } {
  const rest = [...args];
  let entry = ROOT;
  for (let index = 0; !entry.load; ) {
    const arg = rest[index];
    if (arg === undefined || arg === "--") break;
    if (arg.startsWith("-")) {
      index += /^(--[^=]+|-.)$/.test(arg) && !booleans.has(arg) ? 2 : 1;
      continue;
    }
    const child = childrenOf(entry).find((candidate) => lastWord(candidate) === arg);
    if (!child) break;
    entry = child;
    rest.splice(index, 1);
  }
  return { entry, rest };
}

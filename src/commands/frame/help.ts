import { Command as Parser } from "commander";
import type { Command, CommandEntry } from "./command.js";
import type { Flags } from "./flags.js";
import { GLOBAL_FLAGS } from "./global-flags.js";
import { childrenOf, fullName, lastWord } from "./lookup.js";
import { toOption } from "./parse.js";

const WIDEST_HELP = 120;

export function helpText(entry: CommandEntry, command: Command | undefined, flags: Flags, columns = 80): string {
  const parser = new Parser(fullName(entry))
    .helpOption(false)
    .helpCommand(false)
    .configureHelp({ helpWidth: Math.min(columns, WIDEST_HELP) })
    .usage([...(command ? (command.arguments ?? []) : ["<command>"]), "[flags]"].join(" "))
    .description(command?.details ? `${entry.summary}.\n\n${command.details}` : `${entry.summary}.`);
  for (const child of childrenOf(entry)) parser.command(lastWord(child)).description(child.summary);
  for (const [heading, group] of Object.entries({ "Flags:": flags, "Global flags:": GLOBAL_FLAGS })) {
    for (const [key, flag] of Object.entries(group)) parser.addOption(toOption(key, flag).helpGroup(heading));
  }
  return parser.helpInformation();
}

export function helpTree(top: CommandEntry): string {
  const rowsOf = (entry: CommandEntry, indent: string): { label: string; summary: string }[] => [
    { label: indent + (lastWord(entry) || fullName(entry)), summary: entry.summary },
    ...childrenOf(entry).flatMap((child) => rowsOf(child, `${indent}  `)),
  ];
  const rows = rowsOf(top, "");
  const width = Math.max(...rows.map(({ label }) => label.length));
  return rows.map(({ label, summary }) => `${label.padEnd(width)}  ${summary}\n`).join("");
}

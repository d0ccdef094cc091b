import { Command as Parser } from "commander";
import { Failure } from "../../system/failure.js";
import { didYouMean } from "../../system/util/nearest.js";
import type { Command, CommandEntry } from "./command.js";
import type { Flags, FlagValues } from "./flags.js";
import { GLOBAL_FLAGS } from "./global-flags.js";
import type { Host, OutputStream } from "./host.js";
import { programName, versionOf } from "./identity.js";
import { childrenOf, fullName, lastWord } from "./lookup.js";
import { toOption, UsageFailure } from "./parse.js";

const WIDEST_HELP = 120;
const BUF_ONLY_COMMANDS = ["alpha", "beta"];

/** All that `strop` alone, or a group such as `strop config`, can do is describe itself. */
export function runGroup(
  group: CommandEntry,
  [word]: readonly string[],
  flags: Flags,
  values: FlagValues<Flags>,
  host: Host,
): void {
  const { stdout, stderr } = host;
  if (word !== undefined) {
    const name = `${group.name} ${word}`.trim();
    if (BUF_ONLY_COMMANDS.includes(name)) throw new Failure(`"${name}" is a buf command that Strop does not have`);
    throw new UsageFailure(
      `unknown command ${JSON.stringify(word)}${didYouMean(word, childrenOf(group).map(lastWord))}`,
    );
  }
  if (values.help) stdout.write(helpText(group, undefined, flags, stdout));
  else if (values.version) stdout.write(`${versionOf(programName(host))}\n`);
  else if (values.helpTree) stdout.write(helpTree(group));
  else {
    stderr.write(`${helpText(group, undefined, flags, stderr)}\n`);
    throw new Failure("name one of the commands above");
  }
}

export function helpText(
  entry: CommandEntry,
  command: Command | undefined,
  flags: Flags,
  stream: OutputStream,
): string {
  const parser = new Parser(fullName(entry))
    .helpOption(false)
    .helpCommand(false)
    .configureHelp({ helpWidth: Math.min(stream.terminal?.columns ?? WIDEST_HELP, WIDEST_HELP) })
    .usage([...(command ? (command.arguments ?? []) : ["<command>"]), "[flags]"].join(" "))
    .description(command?.details ? `${entry.summary}.\n\n${command.details}` : `${entry.summary}.`);
  for (const child of childrenOf(entry)) parser.command(lastWord(child)).description(child.summary);
  if (command?.readsOwnFlags) return parser.helpInformation();
  // A command declares a global flag again when it gives that a meaning of its own.
  const globals = Object.fromEntries(Object.entries(GLOBAL_FLAGS).filter(([key]) => !(key in flags)));
  for (const [heading, group] of Object.entries({ "Flags:": flags, "Global flags:": globals })) {
    for (const [key, flag] of Object.entries(group)) parser.addOption(toOption(key, flag).helpGroup(heading));
  }
  return parser.helpInformation();
}

function helpTree(top: CommandEntry): string {
  const rowsOf = (entry: CommandEntry, indent: string): { label: string; summary: string }[] => [
    { label: indent + (lastWord(entry) || fullName(entry)), summary: entry.summary },
    ...childrenOf(entry).flatMap((child) => rowsOf(child, `${indent}  `)),
  ];
  const rows = rowsOf(top, "");
  const width = Math.max(...rows.map(({ label }) => label.length));
  return rows.map(({ label, summary }) => `${label.padEnd(width)}  ${summary}\n`).join("");
}

import manifest from "../../../package.json" with { type: "json" };
import { systemErrorCode } from "../../output/system-error.js";
import { Failure } from "../../source/failure.js";
import { type CommandEntry, EXIT_FAILURE, EXIT_OK } from "./command.js";
import { withContext } from "./context.js";
import type { Flags } from "./flags.js";
import { GLOBAL_FLAGS, GROUP_FLAGS, ROOT_FLAGS } from "./global-flags.js";
import { helpText, helpTree } from "./help.js";
import type { Host } from "./host.js";
import { childrenOf, findCommand, fullName, lastWord, ROOT } from "./lookup.js";
import { checkOperands, parseArguments, spellings, UsageFailure } from "./parse.js";

const LEADING_BOOLEANS = new Set(
  Object.entries({ ...ROOT_FLAGS, ...GLOBAL_FLAGS }).flatMap(([key, flag]) =>
    flag.valueName ? [] : spellings(key, flag),
  ),
);

/** Runs a command line and resolves to its exit code. Whatever goes wrong is printed, not thrown. */
export async function run(args: readonly string[], host: Host): Promise<number> {
  const { entry, rest } = findCommand(args, LEADING_BOOLEANS);
  let debug = false;
  try {
    const command = (await entry.load?.())?.command;
    const flags: Flags = command?.flags ?? (entry === ROOT ? ROOT_FLAGS : GROUP_FLAGS);
    const { operands, values } = parseArguments(rest, { ...flags, ...GLOBAL_FLAGS }, host.env);
    const own: Readonly<Record<string, unknown>> = values;
    debug = values.debug;
    if (command && !values.help) {
      checkOperands(operands, command.arguments ?? []);
      return await withContext(host, values, (context) => command.run(operands, own, context));
    }
    if (!command && operands[0] === "help") return await run([...entry.name.split(" "), ...operands.slice(1), "--help"].filter(Boolean), host);
    if (!command && operands[0] !== undefined) throw await unknownCommand(entry, operands[0]);

    const help = helpText(entry, command, flags, host.stdout.terminal?.columns);
    if (values.help) host.stdout.write(help);
    else if (own.version) host.stdout.write(`${manifest.version}\n`);
    else if (own.helpTree) host.stdout.write(helpTree(entry));
    else {
      host.stderr.write(`${help}\n`);
      throw new Failure("name one of the commands above");
    }
    return EXIT_OK;
  } catch (error) {
    host.stderr.write(describeFailure(error, entry, debug));
    return EXIT_FAILURE;
  }
}

async function unknownCommand(group: CommandEntry, word: string): Promise<Failure> {
  const { nearest } = await import("../../source/nearest.js");
  const meant = nearest(word, childrenOf(group).map(lastWord));
  return new UsageFailure(`unknown command ${JSON.stringify(word)}${meant ? `; did you mean "${meant}"?` : ""}`);
}

function describeFailure(error: unknown, entry: CommandEntry, debug: boolean): string {
  const message = error instanceof Error ? error.message : String(error);
  const expected = error instanceof Failure || systemErrorCode(error) !== undefined;
  const lines = [`Failure: ${expected ? "" : "internal error: "}${message}`];
  if (error instanceof UsageFailure) lines.push(`Run "${fullName(entry)} --help" for usage.`);
  else if (debug && error instanceof Error && error.stack) lines.push(error.stack);
  else if (!expected) lines.push("This is a bug in Strop. Please report it, with the output of --debug.");
  return `${lines.join("\n")}\n`;
}

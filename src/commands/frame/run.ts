import { CompileFailure } from "../../compiler/source/compile-failure.js";
import { type Command, EXIT_FAILURE, EXIT_FINDINGS, EXIT_OK } from "./command.js";
import { type Context, withContext } from "./context.js";
import { describeFailure } from "./failure.js";
import type { Flags, FlagValues } from "./flags.js";
import { GLOBAL_FLAGS, GROUP_FLAGS, ROOT_FLAGS } from "./global-flags.js";
import { helpText, runGroup } from "./help.js";
import type { Host } from "./host.js";
import { createLog } from "./log.js";
import { findCommand, fullName, ROOT } from "./lookup.js";
import { checkOperands, parseArguments } from "./parse.js";
import { finishReport, printReport } from "./print-report.js";

/** Runs a command line and resolves to its exit code. Whatever goes wrong is printed, not thrown. */
export async function run(args: readonly string[], host: Host): Promise<number> {
  if (args[0] === "__complete") {
    const { completions } = await import("./complete.js");
    host.stdout.write((await completions(args.slice(2))).map((word) => `${word}\n`).join(""));
    return EXIT_OK;
  }
  if (args[0] === "__protoc" && (args[1] === "lint" || args[1] === "breaking")) {
    return (await import("../protoc-plugins/run.js")).runProtocPlugin(args[1], args.slice(2), host);
  }
  const { entry, rest } = findCommand(args);
  let debug = false;
  const describe = (error: unknown): string => describeFailure(error, fullName(entry), debug);
  try {
    const command = (await entry.load?.())?.command;
    const flags: Flags = command?.flags ?? (entry === ROOT ? ROOT_FLAGS : GROUP_FLAGS);
    const words = command?.readsOwnFlags && rest[0] !== "--help" ? ["--", ...rest] : rest;
    const { operands, values } = parseArguments(words, { ...flags, ...GLOBAL_FLAGS }, host.env);
    debug = values.debug;
    if (!command) {
      runGroup(entry, operands, flags, values, host);
    } else if (values.help) {
      host.stdout.write(helpText(entry, command, flags, host.stdout));
    } else {
      if (entry.notice) host.stderr.write(`${entry.notice}\n`);
      checkOperands(operands, command.arguments ?? []);
      const runOnce = (on: Host): Promise<number> =>
        withContext(on, values, (context) => runCommand(command, operands, values, context));
      if (!("watch" in values && values.watch)) return await runOnce(host);
      const { watch } = await import("./watch.js");
      const log = createLog(host, values.logFormat, debug);
      return await watch({ inputs: operands, noCache: values.noCache, log, runOnce, describeFailure: describe }, host);
    }
    return EXIT_OK;
  } catch (error) {
    host.stderr.write(describe(error));
    return EXIT_FAILURE;
  }
}

async function runCommand(
  command: Command,
  operands: readonly string[],
  values: FlagValues<Flags>,
  context: Context,
): Promise<number> {
  try {
    const exit = await command.run(operands, values, context);
    await finishReport(values.errorFormat, command.reportsTo ?? "stderr", context);
    return exit;
  } catch (error) {
    if (!(error instanceof CompileFailure)) throw error;
    await printReport(error.diagnostics, values.errorFormat, context[command.reportsTo ?? "stderr"], context.env);
    return EXIT_FINDINGS;
  }
}

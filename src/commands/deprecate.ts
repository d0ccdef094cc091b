import { dirname, resolve } from "node:path";
import { CompileFailure } from "../compiler/source/compile-failure.js";
import { deprecate } from "../rewrite/deprecate/deprecate.js";
import { formatDiff } from "../rewrite/format/diff.js";
import { findTargets } from "../rewrite/format/targets.js";
import { Failure } from "../system/failure.js";
import { restoreTorn } from "../system/output/in-place.js";
import { replaceFiles } from "../system/output/replace.js";
import { defineCommand, EXIT_FAILURE, EXIT_OK } from "./frame/command.js";
import type { Context } from "./frame/context.js";
import { booleanFlag, type FlagValues, listFlag } from "./frame/flags.js";
import { UsageFailure } from "./frame/parse.js";
import { printReport } from "./frame/print-report.js";
import { uninterrupted } from "./frame/uninterrupted.js";
import { INPUT_FLAGS, loadOptions } from "./input.js";

const FLAGS = {
  prefix: listFlag("names", "What to deprecate, such as acme.v1 or acme.v1.Pet.name; repeat the flag or use commas"),
  diff: booleanFlag("Print the changes as a unified diff, and write nothing", { short: "d" }),
  ...INPUT_FLAGS,
};

export const command = defineCommand({
  details:
    "It sets deprecated = true on the files, messages, enums, services and methods under each prefix, and on a field or " +
    "an enum value that is named in full. It also formats every file of the input, which defaults to the current folder.",
  arguments: ["[input]"],
  flags: FLAGS,
  async run(references, flags, context): Promise<number> {
    if (flags.prefix.length === 0) throw new UsageFailure("--prefix must name what to deprecate");
    try {
      await rewrite(references, flags, context);
      return EXIT_OK;
    } catch (error) {
      if (!(error instanceof CompileFailure)) throw error;
      // As in `format`.
      await printReport(error.diagnostics, flags.errorFormat, context.stderr, context.env);
      return EXIT_FAILURE;
    }
  },
});

async function rewrite(
  references: readonly string[],
  flags: FlagValues<typeof FLAGS>,
  context: Context,
): Promise<void> {
  const { cwd, stdout, log } = context;
  const targets = await findTargets(references, loadOptions(flags, context));
  if (flags.diff) {
    for (const { path, asRead, content } of deprecate(targets, flags.prefix, log.warn)) {
      stdout.write(formatDiff(path, asRead, content, new Date()));
    }
    return;
  }
  if (targets.some(({ isOnDisk }) => !isOnDisk)) {
    throw new Failure("only a local folder or .proto file can be rewritten; use --diff for any other input");
  }
  restoreTorn(targets.map(({ displayPath }) => dirname(resolve(cwd, displayPath))));
  const changed = deprecate(targets, flags.prefix, log.warn);
  await uninterrupted(() => replaceFiles(changed, { cwd }));
}

import { dirname, resolve } from "node:path";
import { engineOptions } from "../check/session.js";
import { CompileFailure } from "../compiler/source/compile-failure.js";
import { outputFiles, parseOutput } from "../rewrite/format/output.js";
import { contentOf, type FormatTarget, findTargets, formatTargets, targetFor } from "../rewrite/format/targets.js";
import { Failure } from "../system/failure.js";
import { restoreTorn } from "../system/output/in-place.js";
import { replaceFiles } from "../system/output/replace.js";
import { defineCommand, EXIT_FAILURE, EXIT_FINDINGS, EXIT_OK } from "./frame/command.js";
import type { Context } from "./frame/context.js";
import { booleanFlag, type FlagValues, stringFlag } from "./frame/flags.js";
import { UsageFailure } from "./frame/parse.js";
import { printReport } from "./frame/print-report.js";
import { uninterrupted } from "./frame/uninterrupted.js";
import { INPUT_FLAGS, loadOptions, SOURCE_DETAILS } from "./input.js";

const FLAGS = {
  write: booleanFlag("Rewrite the files that change", { short: "w" }),
  diff: booleanFlag("Print the changes as a unified diff, in place of the text", { short: "d" }),
  exitCode: booleanFlag("Exit with 100 if a file was not formatted"),
  // An empty value is a mistake here, not the default.
  output: {
    ...stringFlag("path", "Write to this folder or .proto file, in place of standard output", { short: "o" }),
    initial: "-",
    parse: (text: string): string => text,
  },
  stdinFilepath: stringFlag("file", "Format standard input, and call it by this path"),
  ...INPUT_FLAGS,
};

type Flags = FlagValues<typeof FLAGS>;

export const command = defineCommand({
  details: `${SOURCE_DETAILS} Several .proto files may take its place. If a file has a syntax error, nothing is written.`,
  arguments: ["[input...]"],
  flags: FLAGS,
  async run(references, flags, context): Promise<number> {
    try {
      const isChanged = await format(references, flags, context);
      return isChanged && flags.exitCode ? EXIT_FINDINGS : EXIT_OK;
    } catch (error) {
      if (!(error instanceof CompileFailure)) throw error;
      // As in buf, 100 means only that formatting is due.
      await printReport(error.diagnostics, flags.errorFormat, context.stderr, context.env);
      return EXIT_FAILURE;
    }
  },
});

/** Resolves to whether any file was not formatted. */
async function format(references: readonly string[], flags: Flags, context: Context): Promise<boolean> {
  const { cwd, stdout } = context;
  const output = parseOutput(flags.output, cwd);
  if (flags.write && output) throw new UsageFailure("--write cannot go with --output");
  const targets = await targetsOf(references, flags, context);
  if (flags.write && targets.some(({ isOnDisk }) => !isOnDisk)) {
    throw new Failure("--write needs a local folder or .proto files; use --output for any other input");
  }

  if (flags.write) restoreTorn(targets.map(({ displayPath }) => dirname(resolve(cwd, displayPath))));

  const formatted = await formatTargets(targets);
  const changes = formatted.flatMap(({ target, changed }) => (changed ? { target, content: changed } : []));
  if (flags.diff) {
    const { formatDiff } = await import("../rewrite/format/diff.js");
    const diffs = changes.map(({ target, content }) =>
      formatDiff(target.displayPath, target.read(), content, new Date()),
    );
    for (const diff of diffs) stdout.write(diff);
  }
  if (output) {
    replaceFiles(outputFiles(output, formatted, cwd), { cwd, createFolders: true });
  } else if (flags.write) {
    const files = changes.map(({ target, content }) => ({ path: target.displayPath, content, asRead: target.read() }));
    await uninterrupted(() => replaceFiles(files, { cwd }));
  } else if (!flags.diff) {
    for (const content of formatted.map(contentOf)) stdout.write(content);
  }
  return changes.length > 0;
}

async function targetsOf(references: readonly string[], flags: Flags, context: Context): Promise<FormatTarget[]> {
  const path = flags.stdinFilepath;
  context.progress("Finding files");
  if (path === undefined) return findTargets(references, { ...loadOptions(flags, context), ...engineOptions(context) });
  const [rival] =
    Object.entries({
      "an input": references.length > 0,
      "--write": flags.write,
      "--output": flags.output !== "-",
      "--path": flags.path.length > 0,
      "--exclude-path": flags.excludePath.length > 0,
      "--config": flags.config !== undefined,
    }).find(([, isGiven]) => isGiven) ?? [];
  if (rival) throw new UsageFailure(`--stdin-filepath cannot go with ${rival}`);
  if (!path.endsWith(".proto")) throw new UsageFailure(`--stdin-filepath must name a .proto file, not "${path}"`);
  return [await targetFor(path, await context.readStdin(), loadOptions(flags, context))];
}

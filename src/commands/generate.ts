import { printable } from "../check/report/escape.js";
import { generate } from "../generate/generate.js";
import { applyChanges, type Changes } from "../generate/output/changes.js";
import { outdatedFiles, outdatedFindings } from "../generate/output/outdated.js";
import { loadTemplate, TEMPLATE_FILE } from "../generate/template.js";
import { defineCommand, EXIT_FINDINGS, EXIT_OK } from "./frame/command.js";
import type { Context } from "./frame/context.js";
import { parseBoolean } from "./frame/flag-values.js";
import { booleanFlag, type Flag, listFlag, stringFlag } from "./frame/flags.js";
import { WATCH_FLAGS } from "./frame/global-flags.js";
import { printReport } from "./frame/print-report.js";
import { uninterrupted } from "./frame/uninterrupted.js";
import { compileInput, INPUT_DETAILS, INPUT_FLAGS } from "./input.js";

/** A boolean that leaves the template's setting alone unless it is given. */
function overrideFlag(description: string): Flag<boolean | undefined> {
  return { description, initial: undefined, parse: parseBoolean };
}

export const command = defineCommand({
  details: `Runs the plugins that buf.gen.yaml lists, and writes nothing until all have succeeded. ${INPUT_DETAILS} Naming one replaces the template's inputs.`,
  arguments: ["[input]"],
  flags: {
    template: stringFlag("file", "Use this buf.gen.yaml, given as a path or as inline YAML or JSON"),
    output: stringFlag("folder", "Put this folder before every plugin's out", { short: "o" }),
    check: booleanFlag("Write nothing; list what is out of date, and exit with 100 if anything is"),
    clean: overrideFlag("Remove what was not generated from each plugin's out"),
    includeImports: overrideFlag("Also generate for imports, except the well-known types"),
    includeWkt: overrideFlag("With --include-imports, also generate for the well-known types"),
    type: listFlag("names", "Generate only for these types and what they need"),
    excludeType: listFlag("names", "Leave out these types and what refers to them"),
    ...WATCH_FLAGS,
    ...INPUT_FLAGS,
  },
  async run([input], flags, context): Promise<number> {
    const { cwd, env, signal, offline, noCache } = context;
    const changes = await generate(loadTemplate(flags.template, { ...flags, input }, cwd), {
      cwd,
      env,
      signal,
      offline,
      noCache,
      base: flags.output,
      templatePath: flags.template || TEMPLATE_FILE,
      build: (reference, { paths, excludePaths }) =>
        compileInput(reference, { ...flags, path: paths, excludePath: excludePaths, lendsDependencies: true }, context),
      warn: (message) => context.log.warn(message),
      onStderr: (text) => context.stderr.write(text),
      onProgress: (done, total) => context.progress("Running plugins", done, total),
      waitingFor: (describe) => context.waitingFor(describe),
    });
    if (flags.check) return reportChanges(changes, flags.errorFormat, context);
    context.progress("Writing files");
    await uninterrupted(() => applyChanges(changes, cwd));
    return EXIT_OK;
  },
});

async function reportChanges(changes: Changes, format: string | undefined, context: Context): Promise<number> {
  const { env, stdout } = context;
  const outdated = await outdatedFiles(changes, context);
  if (format === undefined || format === "text") {
    stdout.write(outdated.map(({ path, state }) => `${printable(path)}: ${state}\n`).join(""));
  } else if (outdated.length > 0 || format === "sarif") {
    await printReport(outdatedFindings(outdated), format, stdout, env);
  }
  return outdated.length === 0 ? EXIT_OK : EXIT_FINDINGS;
}

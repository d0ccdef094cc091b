import { readFileSync } from "node:fs";
import { join } from "node:path";
import { printable } from "../check/report/escape.js";
import { compareDiagnostics, GENERATE } from "../compiler/source/diagnostic.js";
import { SourceFile } from "../compiler/source/source-file.js";
import { configFromFlag } from "../config/config-flag.js";
import { readBufGenYaml } from "../config/gen/buf-gen-yaml.js";
import { generate } from "../generate/generate.js";
import { applyChanges, type Changes } from "../generate/output/changes.js";
import { writesThatGitSees } from "../generate/output/line-ends.js";
import { withOverrides } from "../generate/overrides.js";
import { slashedPath } from "../system/disk-paths.js";
import { Failure } from "../system/failure.js";
import { ifPresent } from "../system/if-present.js";
import { defineCommand, EXIT_FINDINGS, EXIT_OK } from "./frame/command.js";
import type { Context } from "./frame/context.js";
import { parseBoolean } from "./frame/flag-values.js";
import { booleanFlag, type Flag, listFlag, stringFlag } from "./frame/flags.js";
import { WATCH_FLAGS } from "./frame/global-flags.js";
import { printReport } from "./frame/print-report.js";
import { uninterrupted } from "./frame/uninterrupted.js";
import { compileInput, INPUT_DETAILS, INPUT_FLAGS } from "./input.js";

const TEMPLATE_FILE = "buf.gen.yaml";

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
    if (flags.includeWkt && !flags.includeImports) throw new Failure("--include-wkt needs --include-imports");
    const source = flags.template ? configFromFlag("--template", flags.template, cwd) : defaultTemplate(cwd);
    const changes = await generate(withOverrides(readBufGenYaml(source), { ...flags, input }), {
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

function defaultTemplate(cwd: string): SourceFile {
  const content = ifPresent(join(cwd, TEMPLATE_FILE), (path) => readFileSync(path));
  if (!content) throw new Failure(`${TEMPLATE_FILE}: no such file in this folder; write one, or give --template`);
  return new SourceFile(TEMPLATE_FILE, content);
}

async function reportChanges(changes: Changes, format: string | undefined, context: Context): Promise<number> {
  const { cwd, env, stdout } = context;
  const leftOver = changes.leftovers.flatMap(({ kind, path }) =>
    kind === "folder" ? [] : { path, state: "left over" },
  );
  const outdated = [...(await writesThatGitSees(changes, context)), ...leftOver].map(({ path, state }) => ({
    path: slashedPath(cwd, path),
    state,
  }));
  if (format === undefined || format === "text") {
    stdout.write(outdated.map(({ path, state }) => `${printable(path)}: ${state}\n`).join(""));
  } else if (outdated.length > 0 || format === "sarif") {
    const findings = outdated.map(({ path, state }) => {
      const message = `The generated file ${path} is ${state}; run "strop generate".`;
      return { type: GENERATE, message, path, span: undefined };
    });
    await printReport(findings.sort(compareDiagnostics), format, stdout, env);
  }
  return outdated.length === 0 ? EXIT_OK : EXIT_FINDINGS;
}

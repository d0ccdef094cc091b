import { compare } from "../compare/compare.js";
import { openPrevious } from "../compare/previous.js";
import { defineCommand, EXIT_FINDINGS, EXIT_OK } from "./frame/command.js";
import { booleanFlag, stringFlag } from "./frame/flags.js";
import { UsageFailure } from "./frame/parse.js";
import { printReport } from "./frame/print-report.js";
import { compileInput, INPUT_DETAILS, INPUT_FLAGS, openOptions } from "./input.js";

export const command = defineCommand({
  details: `${INPUT_DETAILS} The exit code is 100 if there are breaking changes or compile errors.`,
  arguments: ["[input]"],
  flags: {
    against: stringFlag("input", "The earlier version to compare with, such as .git#branch=main"),
    againstConfig: stringFlag("file", "Use this buf.yaml for the earlier version, as a path or as inline YAML or JSON"),
    excludeImports: booleanFlag("Report nothing in files that are only imported"),
    limitToInputFiles: booleanFlag("Compare only the files that the input has, so that deleted files pass"),
    ...INPUT_FLAGS,
  },
  reportsTo: "stdout",
  async run([input], flags, context): Promise<number> {
    if (flags.against === undefined) throw new UsageFailure("say what to compare with: --against INPUT");
    const current = await compileInput(input, flags, context);
    context.progress("Reading the earlier version");
    const options = { ...openOptions(flags, context), config: flags.againstConfig, configFlag: "--against-config" };
    const previous = await openPrevious(flags.against, options);

    context.progress("Comparing");
    const { findings, warnings } = compare(current, previous, flags);
    for (const warning of warnings) context.log.warn(warning);
    if (findings.length === 0) return EXIT_OK;
    await printReport(findings, flags.errorFormat, context.stdout, context.env);
    return EXIT_FINDINGS;
  },
});

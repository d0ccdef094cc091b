import { lint } from "../lint/lint.js";
import { REPORT_FORMATS } from "../report/formats.js";
import { skippedCheckWarnings, withPolicies } from "../workspace/build.js";
import { defineCommand, EXIT_FINDINGS, EXIT_OK } from "./frame/command.js";
import { choiceFlag } from "./frame/flags.js";
import { printReport } from "./frame/print-report.js";
import { compileInput, INPUT_DETAILS, INPUT_FLAGS } from "./input.js";

export const command = defineCommand({
  details: `${INPUT_DETAILS} The exit code is 100 if there are findings or compile errors.`,
  arguments: ["[input]"],
  flags: {
    ...INPUT_FLAGS,
    errorFormat: choiceFlag(
      "format",
      [...REPORT_FORMATS, "config-ignore-yaml"],
      "How to print findings and errors (pretty on a terminal, else text)",
    ),
  },
  reportsTo: "stdout",
  async run([input], flags, context): Promise<number> {
    const built = await compileInput(input, flags, context);
    const { schema } = built;
    const modules = withPolicies(built);
    context.progress("Linting");
    const { findings, warnings } = await lint(schema, modules);
    for (const warning of [...skippedCheckWarnings(modules), ...warnings]) context.log.warn(warning);
    if (findings.length === 0) return EXIT_OK;

    if (flags.errorFormat === "config-ignore-yaml") {
      const { ignoreYamlReport } = await import("../report/ignore-yaml.js");
      context.stdout.write(ignoreYamlReport(findings));
    } else {
      await printReport(findings, flags.errorFormat, context.stdout, context.env);
    }
    return EXIT_FINDINGS;
  },
});

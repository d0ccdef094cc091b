import { REPORT_FORMATS } from "../report/formats.js";
import type { Diagnostic } from "../source/diagnostic.js";
import { type Checked, compileErrorsOf, remainingFindings, reportFindings, updateBaselines } from "./findings.js";
import { defineCommand } from "./frame/command.js";
import { booleanFlag, choiceFlag } from "./frame/flags.js";
import { findInputs, INPUT_DETAILS, INPUT_FLAGS } from "./input.js";
import { runLint } from "./run-lint.js";

export const command = defineCommand({
  details:
    `${INPUT_DETAILS} Several .proto files may take its place. ` +
    "The exit code is 100 if there are findings or compile errors.",
  arguments: ["[input...]"],
  flags: {
    updateBaseline: booleanFlag("Record the findings in strop.baseline.yaml, so that only new ones fail"),
    ...INPUT_FLAGS,
    errorFormat: choiceFlag(
      "format",
      [...REPORT_FORMATS, "config-ignore-yaml"],
      "How to print findings and errors (pretty on a terminal, else text)",
    ),
  },
  reportsTo: "stdout",
  async run(references, flags, context): Promise<number> {
    const results: Checked[] = [];
    let errors: readonly Diagnostic[] = [];
    for (const input of await findInputs(references, flags, context)) {
      try {
        results.push(await runLint(input.build(), context));
      } catch (error) {
        errors = errors.concat(compileErrorsOf(error));
      }
    }
    if (flags.updateBaseline && errors.length === 0) return updateBaselines(results, context);
    const findings = flags.updateBaseline ? [] : await remainingFindings(results, context);
    return reportFindings([...errors, ...findings], flags.errorFormat, context);
  },
});

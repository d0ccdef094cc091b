import { endBriefWork } from "../../system/v8-settings.js";
import { block } from "../examples.js";
import type { checkFile } from "../protovalidate/check-file.js";
import { hasExample, validatedElements } from "../protovalidate/usage.js";
import type { LintRule } from "../rule.js";

let check: typeof checkFile | undefined;

function example(field: string): string {
  return `import "buf/validate/validate.proto";\n${block("message Order", field)}`;
}

export const PROTOVALIDATE_RULE: LintRule = {
  id: "PROTOVALIDATE",
  categories: { v1: ["STANDARD"], v2: ["STANDARD"] },
  purpose: "Protovalidate rules fit their fields, can be satisfied, and have CEL that compiles.",
  rationale:
    "The compiler accepts any `buf.validate` option that is well formed. One that does not fit its field, contradicts " +
    "another or holds broken CEL fails only when a message is validated. " +
    "The manual lists the checks, in docs/lint.md#protovalidate.",
  examples: {
    bad: example("int64 quantity = 1 [(buf.validate.field).int32.gt = 0];"),
    good: example("int64 quantity = 1 [(buf.validate.field).int64.gt = 0];"),
  },
  async prepare(files) {
    const elements = files.flatMap(validatedElements);
    if (elements.length === 0) return;
    endBriefWork();
    const checks = await import("../protovalidate/check-file.js");
    await checks.prepareChecks(elements);
    check = checks.checkFile;
  },
  // An example is validated, by rules such as `lt_now`.
  readsClock: (file) => validatedElements(file).some(({ options }) => hasExample(options)),
  file(file, { report }) {
    if (validatedElements(file).length === 0) return;
    if (check === undefined) throw new Error(`PROTOVALIDATE was not prepared for ${file.path}`);
    check(file, report);
  },
};

import type { Report } from "../../compiler/findings/report.js";
import type { Field, File, Message } from "../../compiler/schema/model.js";
import { Declarations } from "./cel/declarations.js";
import { checkPredefinedRule } from "./cel-rules.js";
import type { checkExamples } from "./examples.js";
import { FieldChecker, Ignore } from "./field-rules.js";
import { checkMessageRules } from "./message-rules.js";
import { Rules } from "./rules.js";
import { FIELD_OPTION, hasExample, MESSAGE_OPTION, PREDEFINED_OPTION, validatedElements } from "./usage.js";

let runExamples: typeof checkExamples | undefined;

/** The validator is the heaviest part, and few schemas have examples for it. */
export async function prepareChecks(elements: readonly (Message | Field)[]): Promise<void> {
  if (runExamples === undefined && elements.some(({ options }) => hasExample(options))) {
    runExamples = (await import("./examples.js")).checkExamples;
  }
}

/** Reads nothing but the file and what it imports. */
export function checkFile(file: File, report: (report: Report) => void): void {
  const declarations = new Declarations(file);
  for (const element of validatedElements(file)) {
    const owner = { element, report };
    if (element.kind === "message") {
      const rules = Rules.of(owner, MESSAGE_OPTION);
      if (rules) checkMessageRules(rules, element, declarations);
    } else {
      const [rules, predefined] = [Rules.of(owner, FIELD_OPTION), Rules.of(owner, PREDEFINED_OPTION)];
      if (rules) checkField(rules, element, declarations);
      if (predefined) checkPredefinedRule(predefined, element, declarations);
    }
  }
}

function checkField(rules: Rules, field: Field, declarations: Declarations): void {
  const checker = new FieldChecker(declarations);
  checker.check({ rules, field, role: "field" });
  if (checker.isRunnable && rules.get("ignore") !== Ignore.Always) {
    for (const target of checker.fitting) runExamples?.(target);
  }
}

import type { Report } from "../../check/report.js";
import type { Field, File } from "../../schema/model.js";
import { Declarations } from "./cel/declarations.js";
import { checkPredefinedRule } from "./cel-rules.js";
import { checkExamples } from "./examples.js";
import { FieldChecker, Ignore } from "./field-rules.js";
import { checkMessageRules } from "./message-rules.js";
import { Rules } from "./rules.js";
import { FIELD_OPTION, MESSAGE_OPTION, PREDEFINED_OPTION, validatedElements } from "./usage.js";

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
  if (checker.isRunnable && rules.get("ignore") !== Ignore.Always) checker.fitting.forEach(checkExamples);
}

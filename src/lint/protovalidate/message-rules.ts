import type { Message } from "../../compiler/schema/model.js";
import { findValue, getMessages } from "../../compiler/schema/values.js";
import { didYouMean } from "../../system/util/nearest.js";
import type { Declarations } from "./cel/declarations.js";
import { messageType } from "./cel/types.js";
import { checkCelRules } from "./cel-rules.js";
import type { Rules } from "./rules.js";

export function checkMessageRules(rules: Rules, message: Message, declarations: Declarations): void {
  checkCelRules(rules, { this: messageType(message.fullName) }, declarations);

  const known = message.fields.map(({ name }) => name);
  const groups = oneofGroups(rules);
  for (const [index, names] of groups.entries()) {
    const report = (fault: string, problem: string): void =>
      rules.report("oneof", fault, `has a oneof rule that ${problem}`, index);
    if (names.length === 0) report("empty", "names no fields");
    for (const name of new Set(names)) {
      const quoted = JSON.stringify(name);
      if (names.indexOf(name) !== names.lastIndexOf(name)) report(`repeated ${name}`, `names ${quoted} twice`);
      if (!known.includes(name))
        report(`unknown ${name}`, `names ${quoted}, which is not one of its fields${didYouMean(name, known)}`);
      else if (groups.some((other) => other !== names && other.includes(name)))
        report(`shared ${name}`, `shares ${quoted} with another`);
    }
  }
}

/** The names of the fields in each `oneof` rule of a message. */
export function oneofGroups(rules: Rules): string[][] {
  return getMessages(rules.value, "oneof").map((rule) => findValue(rule, "fields")?.values.map(String) ?? []);
}

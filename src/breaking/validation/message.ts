// Whether the rules that span a message's fields reject something that they accepted.
import type { Field } from "../../compiler/schema/model.js";
import { withNumber } from "../lookups.js";
import type { Choice, ValidatedMessage } from "./read.js";
import { celTightenings, lacking, type Tightening, undecided } from "./tightening.js";

export function messageTightenings(old: ValidatedMessage, now: ValidatedMessage): Tightening[] {
  const ofChoices = now.choices.flatMap((choice) => choiceTightenings(old, choice));
  // A oneof rule may say what an expression said.
  const mayRestate = lacking(old.expressions, now.expressions).length > 0;
  return [...expressionTightenings(old, now), ...(mayRestate ? ofChoices.map(undecided) : ofChoices)];
}

/** An expression about a new field may well hold for all the messages that lack it. */
function expressionTightenings(old: ValidatedMessage, now: ValidatedMessage): Tightening[] {
  return celTightenings(old.expressions, now.expressions).map((each) => {
    const words = new Set(each.after.split(/\W+/));
    const isAboutNewField = now.message.fields.some(
      ({ name, number }) => words.has(name) && !withNumber(old.message.fields, number),
    );
    return isAboutNewField ? undecided(each) : each;
  });
}

function choiceTightenings(old: ValidatedMessage, { fields, isRequired, isRule }: Choice): Tightening[] {
  if (!isRequired && !isRule) return [];
  const earlier = fields.flatMap(({ number }) => withNumber(old.message.fields, number) ?? []);
  const wasOneSet =
    earlier.some(old.requires) || old.choices.some((choice) => choice.isRequired && isSubset(choice.fields, earlier));
  const wasExclusive = earlier.length < 2 || old.choices.some((choice) => isSubset(earlier, choice.fields));
  const names = `[${fields.map(({ name }) => name).join(", ")}]`;
  if (isRequired && !wasOneSet) return [{ rule: "oneof", before: undefined, after: `exactly one of ${names}` }];
  return isRule && !wasExclusive ? [{ rule: "oneof", before: undefined, after: `at most one of ${names}` }] : [];
}

function isSubset(some: readonly Field[], all: readonly Field[]): boolean {
  return some.every((field) => all.includes(field));
}

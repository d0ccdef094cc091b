// On the wire a number is all there is of a name, so the two must stay together.
import { isExtension } from "../../../compiler/schema/fields.js";
import type { Enum, EnumValue, Field } from "../../../compiler/schema/model.js";
import { toUpperSnakeCase } from "../../../system/util/casing.js";
import { ALL } from "../../categories.js";
import { inEnum, inMessage, inProto2, variants } from "../../examples.js";
import { withName, withNumber } from "../../lookups.js";
import type { Break, BreakingContext, BreakingRule } from "../../rule.js";
import { declarationsOf, type SchemaIndex } from "../../schema-index.js";
import { describe, quote } from "../../wording.js";

const MISREAD = "What one side writes under the name, the other loses or takes for something else.";
const extended = (text: string): string =>
  inProto2(`message Order { extensions 100 to 199; }\nmessage Cart { extensions 100 to 199; }\n${text}`);
const noteOn = (extendee: string, number: number): string => `extend ${extendee} { optional string note = ${number}; }`;

export const NUMBER_RULES: readonly BreakingRule[] = [
  {
    id: "FIELD_SAME_NUMBER",
    isExact: true,
    categories: ALL,
    purpose: "A field's name stays with its number.",
    rationale: `${MISREAD} Where another rule reports this as a rename or a deletion, this one is silent.`,
    hurts: ["wire"],
    yieldsTo: [
      "FIELD_SAME_NAME",
      "FIELD_NO_DELETE",
      "FIELD_NO_DELETE_UNLESS_NUMBER_RESERVED",
      "FIELD_NO_DELETE_UNLESS_NAME_RESERVED",
    ],
    examples: variants(
      inMessage,
      "string from = 1;\nstring to = 2;",
      "string from = 2;\nstring to = 1;",
      "string sender = 1;\nstring to = 2;",
    ),
    message(previous, current, { report }): void {
      for (const field of previous.fields) {
        const namesake = withName(current.fields, field.name);
        if (namesake && namesake.number !== field.number) report(renumbering(field, namesake));
      }
    },
  },
  {
    id: "ENUM_VALUE_SAME_NUMBER",
    isExact: true,
    categories: ALL,
    purpose: "An enum value's name stays with its number.",
    rationale: `${MISREAD} A new value goes after the others, or takes a free number.`,
    hurts: ["wire"],
    yieldsTo: [
      "ENUM_VALUE_SAME_NAME",
      "ENUM_VALUE_NO_DELETE",
      "ENUM_VALUE_NO_DELETE_UNLESS_NUMBER_RESERVED",
      "ENUM_VALUE_NO_DELETE_UNLESS_NAME_RESERVED",
    ],
    examples: variants(
      inEnum,
      "STATE_PAID = 1;",
      "STATE_OPEN = 1;\nSTATE_PAID = 2;",
      "STATE_PAID = 1;\nSTATE_OPEN = 2;",
    ),
    enum(previous, current, { report }): void {
      for (const value of previous.values) {
        const namesake = withName(current.values, value.name) ?? underNewPrefix(value, current);
        if (namesake && namesake.number !== value.number) report(renumbering(value, namesake));
      }
    },
  },
  {
    id: "EXTENSION_SAME_NUMBER",
    isExact: true,
    categories: ALL,
    purpose: "An extension or a custom option keeps its number, and the message that it extends.",
    rationale: `${MISREAD} Custom options are extensions, and are stored in every descriptor that sets them.`,
    hurts: ["wire"],
    yieldsTo: ["FIELD_SAME_NAME"],
    examples: variants(extended, noteOn("Order", 100), noteOn("Order", 101)),
    previous(previous, context): void {
      if (previous.kind === "field") keepsItsPlace(previous, context);
    },
  },
  {
    id: "EXTENSION_NUMBER_NO_REUSE",
    isExact: true,
    categories: ALL,
    purpose: "No field takes the number of an extension.",
    rationale:
      "Old data would be read into the field. Where only the wire counts, the extension itself may become one.",
    hurts: ["wire"],
    examples: {
      before: inProto2(`message Order { extensions 100 to 199; }\n${noteOn("Order", 100)}`),
      bad: inProto2("message Order { optional bytes seal = 100; extensions 101 to 199; }"),
    },
    previous(previous, { current, wholeInput, report }): void {
      if (previous.kind !== "field" || current.extensionLike(previous)) return;
      const field = withNumber(wholeInput().find("message", previous.extendeeName)?.fields ?? [], previous.number);
      if (!field) return;
      const isPromoted = field.name === previous.name;
      report({
        before: previous.fullName,
        after: field.fullName,
        element: field,
        parts: ["number"],
        message: `${describe(field)} took the number of the extension ${quote(previous.fullName)}.`,
        alsoHurts: isPromoted ? ["json"] : [],
        advice: "Give the field a number that no extension has had.",
        isHarmless: (proof) => isPromoted && proof.areAlike(previous, field),
      });
    },
  },
];

function renumbering(previous: Field | EnumValue, current: Field | EnumValue): Break {
  return {
    subject: previous,
    before: `${previous.number}`,
    after: `${current.number}`,
    element: current,
    parts: ["number"],
    message: `${describe(current)} changed its number from ${previous.number} to ${current.number}.`,
    advice: `Give it the number ${previous.number} again.`,
    replaced: { previous, current },
  };
}

/** The values of a renamed enum usually change their prefix with it. */
function underNewPrefix({ name, parent }: EnumValue, renamed: Enum): EnumValue | undefined {
  if (parent.name === renamed.name) return undefined;
  const word = name.replace(`${toUpperSnakeCase(parent.name)}_`, "");
  return withName(renamed.values, `${toUpperSnakeCase(renamed.name)}_${word}`) ?? withName(renamed.values, word);
}

/** An extension that left its number may be back in another scope of its file, or as a field. */
function underNewScope(previous: Field, index: SchemaIndex): Field | undefined {
  const { name, typeName, extendeeName, extendee, file } = previous;
  if (index.extensionLike(previous)?.name === name) return undefined;
  const home = index.file(file.path);
  const extensions = (home ? declarationsOf(home) : []).filter((each) => each.kind === "field");
  const earlier = new Set([...(extendee?.fields ?? []), ...declarationsOf(file)].map(({ fullName }) => fullName));
  return [
    ...extensions.filter((each) => each.extendeeName === extendeeName),
    ...(index.find("message", extendeeName)?.fields ?? []),
  ].find((each) => each.name === name && each.typeName === typeName && !earlier.has(each.fullName));
}

function keepsItsPlace(previous: Field, { current, wholeInput, report }: BreakingContext): void {
  const namesake =
    current.find("field", previous.fullName) ??
    wholeInput().find("field", previous.fullName) ??
    underNewScope(previous, wholeInput());
  if (!namesake) return;
  if (namesake.number !== previous.number) report(renumbering(previous, namesake));
  if (!isExtension(namesake) || namesake.extendeeName === previous.extendeeName) return;
  const [before, after] = [previous.extendeeName, namesake.extendeeName];
  report({
    subject: previous,
    before,
    after,
    element: namesake,
    parts: ["extendee"],
    message: `${describe(namesake)} extended ${quote(before)}, and now extends ${quote(after)}.`,
    advice: "Keep it, and add an extension with a new name.",
    replaced: { previous, current: namesake },
    // The extended message may only have been renamed. Where code is promised, that is a finding of its own.
    isHarmless: (proof) =>
      proof.promised === "code"
        ? previous.extendee !== undefined && !wholeInput().find("message", before)
        : proof.areAlike(previous.extendee, namesake.extendee),
  });
}

import { defaultJsonName, isExtension } from "../../compiler/schema/fields.js";
import type { Element, Field, MessageValue, SourceLocation } from "../../compiler/schema/model.js";
import { optionsPathOf } from "../../compiler/schema/source-paths.js";
import { isMessageValue } from "../../compiler/schema/values.js";
import type { PrintContext } from "./context.js";
import { scopeOf } from "./names.js";
import { inSourceOrder, type Statement } from "./statements.js";
import { isAny, printDefault, printValue, quoted } from "./values.js";

interface Assignment {
  /** Such as `(a).b = 1`. */
  readonly text: string;
  readonly location: SourceLocation | undefined;
}

export function optionStatements(context: PrintContext, element: Element): Statement[] {
  return assignmentsOf(context, element).map(({ text, location }) => ({
    kind: "option",
    text: `option ${text}`,
    location,
  }));
}

/** The options in brackets, with a space before them. Empty if there are none. */
export function optionList(context: PrintContext, element: Element): string {
  const pseudo = element.kind === "field" ? pseudoOptionsOf(element) : [];
  const texts = [...pseudo, ...assignmentsOf(context, element).map(({ text }) => text)];
  return texts.length === 0 ? "" : ` [${texts.join(", ")}]`;
}

function pseudoOptionsOf(field: Field): string[] {
  const { name, type, defaultValue, jsonName } = field;
  return [
    ...(defaultValue === undefined ? [] : [`default = ${printDefault(type, defaultValue)}`]),
    ...(jsonName === defaultJsonName(name) || isExtension(field) ? [] : [`json_name = ${quoted(jsonName)}`]),
  ];
}

function assignmentsOf(context: PrintContext, element: Element): readonly Assignment[] {
  if (!element.options) return [];
  const scope = optionScopeOf(element);

  function assignments(message: MessageValue, prefix: string, outerPath: readonly number[]): Assignment[] {
    if (message.unknown) context.leaveOut(message.unknown, message.type.fullName);
    const builtInFirst = message.fields.toSorted((a, b) => Number(isExtension(a.field)) - Number(isExtension(b.field)));
    return builtInFirst.flatMap(({ field, values }) => {
      const name = prefix + (isExtension(field) ? `(${context.nameOf(field.fullName, field, scope)})` : field.name);
      const path = [...outerPath, field.number];
      const isRepeated = field.label === "repeated";
      return values.flatMap((value, index) => {
        const [location] = context.locations(isRepeated ? [...path, index] : path);
        if (!isRepeated && !location && isMessageValue(value) && isSetByParts(context, field, value)) {
          return assignments(value, `${name}.`, path);
        }
        return { text: `${name} = ${printValue(context, scope, field, value)}`, location };
      });
    });
  }
  return inSourceOrder(assignments(element.options, "", optionsPathOf(element)));
}

/** `(a).b = 1` rather than `(a) = {b: 1}`. Where source info has no place for the whole, the author wrote it so. */
function isSetByParts({ file }: PrintContext, field: Field, value: MessageValue): boolean {
  if (isAny(value) || !value.fields.every(({ values }) => values.length > 0) || value.fields.length === 0) return false;
  return file.sourceInfo !== undefined || value.fields.length === 1 || field.name === "features";
}

/** An element's options cannot see the names declared inside it. */
function optionScopeOf(element: Element): string {
  if (element.kind === "file") return element.package;
  return scopeOf(element.kind === "extensionRange" ? element.parent.fullName : element.fullName);
}

import { spanOf } from "../../compiler/schema/locate.js";
import type { Element, MessageValue } from "../../compiler/schema/model.js";
import type { OptionPart } from "../../compiler/schema/parts.js";
import { getMessage, isMessageValue, optionName } from "../../compiler/schema/values.js";

/**
 * Where to report an option. Source info has no place for `a` in `a.b = 1`, nor for the later items of a list, so the
 * first thing written inside it stands in, or else the nearest thing around it.
 */
export function placeOf(element: Element, wanted: OptionPart): OptionPart | undefined {
  if (spanOf(element, wanted)) return wanted;
  const { option } = wanted;
  const inside = wanted.index === undefined ? partsInside(option.reduce(getMessage, element.options), option) : [];
  const [first] = inside
    .flatMap((part) => {
      const span = spanOf(element, part);
      return span ? { part, span } : [];
    })
    .sort((a, b) => a.span.startLine - b.span.startLine || a.span.startColumn - b.span.startColumn);
  const around = option.slice(1).map((_, count) => ({ option: option.slice(0, count + 1) }));
  return first?.part ?? around.findLast((part) => spanOf(element, part));
}

function partsInside(message: MessageValue | undefined, path: readonly string[]): OptionPart[] {
  return (message?.fields ?? []).flatMap(({ field, values: [value] }) => {
    const option = [...path, optionName(field)];
    return [{ option }, ...(field.label !== "repeated" && isMessageValue(value) ? partsInside(value, option) : [])];
  });
}

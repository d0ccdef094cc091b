// Custom options that state an API's contract. An image without its imports holds them only as bytes.
import type { Definition, Field, File, Value } from "../compiler/schema/model.js";
import { findValue } from "../compiler/schema/values.js";
import { OptionTypes } from "../image/decode/option-types.js";
import { decodeMessageValue } from "../image/decode/options.js";
import { encodedOption } from "./language-options.js";
import type { BreakingContext } from "./rule.js";
import { describe } from "./wording.js";

/** An extension of an options message. */
export interface Annotation {
  readonly name: string;
  readonly number: number;
}

type Annotated = File | Definition;
type Values = readonly Value[];

/**
 * An annotation's values on both sides. Where they cannot be read it gives nothing, and says so if they differ.
 * `subject` stands in for the previous self of an element that is new.
 */
export function annotationsOf(
  previous: Annotated | undefined,
  current: Annotated,
  annotation: Annotation,
  context: BreakingContext,
  subject: Annotated = previous ?? current,
): readonly [before: Values, after: Values] | undefined {
  const { name, number } = annotation;
  const definition = (): Field | undefined =>
    context.current.find("field", name) ?? findValue(previous?.options, name)?.field;
  const before = readAnnotation(previous, annotation, definition);
  const after = readAnnotation(current, annotation, definition);
  if (before && after) return [before, after];
  if (!encodedOption(previous?.options, number).equals(encodedOption(current.options, number))) {
    context.report({
      subject,
      before: name,
      element: current,
      message: `${describe(current)} changed its option (${name}), whose definition the image lacks.`,
      advice: "Build the image with its imports.",
      isUndecided: true,
    });
  }
  return undefined;
}

/** False where the schema is whole and lacks the definition, which spares most schemas the search. */
export function mayHave(file: File, { name }: Annotation, { current }: BreakingContext): boolean {
  return current.find("field", name) !== undefined || file.imports.some((each) => !each.file);
}

/** Empty when it is not set, and absent when it cannot be read. */
export function readAnnotation(
  element: Annotated | undefined,
  { name, number }: Annotation,
  definition: () => Field | undefined,
): Values | undefined {
  const options = element?.options;
  const values = findValue(options, name)?.values;
  if (values || !options?.unknown) return values ?? [];
  const bytes = encodedOption(options, number);
  if (bytes.length === 0) return [];
  const extension = definition();
  const types = extension && new OptionTypes({ definitions: new Map(), extensions: [extension] });
  return types && findValue(decodeMessageValue(options.type, bytes, types), name)?.values;
}

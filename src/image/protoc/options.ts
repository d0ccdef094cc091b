// Options as protoc encodes them. Retained, custom ones stay as they were written, a record for each statement.
// Stripped of those with source retention, they are merged, and in the order of their numbers.
import { FieldType } from "../../compiler/schema/descriptor-enums.js";
import { isDelimited, isExtension } from "../../compiler/schema/fields.js";
import type { Field, FieldValue, MessageValue, Value } from "../../compiler/schema/model.js";
import { isOption } from "../../compiler/schema/option-nodes.js";
import { isMessageValue } from "../../compiler/schema/values.js";
import type { Node } from "../../compiler/syntax/tree.js";
import { entryHalf, writeEntry, writeField } from "../option-values.js";
import { hasSourceRetention } from "../retention.js";
import type { WireWriter } from "../wire-writer.js";

/** One option as it was written. */
interface Statement {
  readonly node: Node;
  /** The parts of its name. */
  readonly entries: readonly FieldValue[];
  readonly value: Value;
}

export function writeProtocOptions(
  out: WireWriter,
  tag: number,
  given: MessageValue,
  keepsSourceOptions: boolean,
): void {
  const options = keepsSourceOptions ? given : stripped(given);
  if (isEmptied(given, options)) return;
  const start = out.begin(tag);
  const custom = keepsSourceOptions ? statementsOf(options).filter(({ entries }) => isCustom(entries[0])) : [];
  writeMerged(
    out,
    custom.length > 0 ? { ...options, fields: options.fields.filter((each) => !isCustom(each)) } : options,
  );
  for (const { node, entries, value } of custom) writeStatement(out, entries, writtenIn(node, value));
  out.end(start);
}

/**
 * Each option's source path below the options. That of a stripped option is empty, or absent when nothing is left, as
 * the options then lose their own location too.
 */
export function optionPathsOf(
  options: MessageValue | undefined,
  keepsSourceOptions: boolean,
): [Node, number[] | undefined][] {
  if (options === undefined) return [];
  const isGone = !keepsSourceOptions && isEmptied(options, stripped(options));
  const counts = new Map<FieldValue, number>();
  return statementsOf(options).map(({ node, entries }) => {
    if (!keepsSourceOptions && entries.some(hasSourceRetention)) return [node, isGone ? undefined : []];
    const last = entries.at(-1) as FieldValue;
    const index = counts.get(last) ?? 0;
    counts.set(last, index + 1);
    return [node, [...entries.map(({ field }) => field.number), ...(last.field.label === "repeated" ? [index] : [])]];
  });
}

function isCustom(entry: FieldValue | undefined): boolean {
  return entry !== undefined && isExtension(entry.field);
}

function isEmptied(before: MessageValue, after: MessageValue): boolean {
  return before.fields.length > 0 && after.fields.length === 0 && !after.unknown;
}

function stripped(message: MessageValue): MessageValue {
  const fields = message.fields
    .filter((entry) => !hasSourceRetention(entry))
    .map((entry) => {
      const isEntered = entry.field.type === FieldType.Message && !isDelimited(entry.field);
      return isEntered ? { ...entry, values: (entry.values as MessageValue[]).map(stripped) } : entry;
    });
  return { ...message, fields };
}

/** In the order of the text. A decoded file has none. */
function statementsOf({ fields }: MessageValue, outer: readonly FieldValue[] = []): Statement[] {
  const statements = fields.flatMap((entry) => {
    const { field, values, nodes } = entry;
    const entries = [...outer, entry];
    const own = nodes.flatMap((node, index) =>
      isOption(node) ? { node, entries, value: values[index] as Value } : [],
    );
    const isOpen = field.label !== "repeated" && isMessageValue(values[0]);
    return isOpen ? [...own, ...statementsOf(values[0] as MessageValue, entries)] : own;
  });
  return statements.sort((a, b) => a.node.first - b.node.first);
}

/** A literal without what later statements have added to it. */
function writtenIn(statement: Node, value: Value): Value {
  if (!isMessageValue(value)) return value;
  const isInside = ({ last }: Node): boolean => last <= statement.last;
  const fields = value.fields.flatMap((entry) => {
    const values = entry.values.flatMap((item, index) => {
      const node = entry.nodes[index];
      if (node) return isInside(node) ? [writtenIn(statement, item)] : [];
      // Without a node, a message is a part of a later statement's name.
      return isMessageValue(item) ? [] : [item];
    });
    return values.length > 0 ? { ...entry, values } : [];
  });
  return { ...value, fields };
}

/** What the name leads through is written as plain fields, even in a message set. */
function writeStatement(out: WireWriter, entries: readonly FieldValue[], value: Value): void {
  const [{ field: named, values }, ...inner] = entries as [FieldValue, ...FieldValue[]];
  const field = { ...named, extendee: undefined };
  if (inner.length === 0) writeField(out, field, value, writeMerged);
  else writeField(out, field, values[0] as Value, () => writeStatement(out, inner, value));
}

function writeMerged(out: WireWriter, { type, fields, unknown }: MessageValue): void {
  if (type.isMapEntry) {
    for (const half of type.fields) writeField(out, half, entryHalf({ type, fields, unknown }, half), writeMerged);
    return;
  }
  for (const entry of fields.toSorted((a, b) => a.field.number - b.field.number)) {
    const { field, values } = entry;
    // A map keeps its order, and every entry of a key.
    if (values.some(isMessageValue)) for (const value of values) writeMessageField(out, field, value as MessageValue);
    else writeEntry(out, entry);
  }
  if (unknown) out.raw(unknown);
}

function writeMessageField(out: WireWriter, field: Field, value: MessageValue): void {
  if (field.type === FieldType.Bytes) {
    // The content of an Any.
    const start = out.begin(field.number);
    writeMerged(out, value);
    out.endUnlessEmpty(start);
  } else {
    writeField(out, field, value, writeMerged);
  }
}

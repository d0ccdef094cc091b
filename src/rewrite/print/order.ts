// A descriptor lists fields, messages and extensions apart, but a map or a group adds to two of the lists at once.
import { FieldType } from "../../compiler/schema/descriptor-enums.js";
import { mapEntryOf } from "../../compiler/schema/fields.js";
import type { Field, File, Message, Oneof } from "../../compiler/schema/model.js";

type FieldOrOneof = Field | Oneof;

/** The message that a group declares. */
export function groupOf({ type, resolvedType, parent, name }: Field): Message | undefined {
  if (type !== FieldType.Group || resolvedType?.kind !== "message") return undefined;
  return resolvedType.parent === parent && resolvedType.name.toLowerCase() === name ? resolvedType : undefined;
}

/** The oneof that the source declares around a field. */
export function declaredOneofOf({ oneof }: Field): Oneof | undefined {
  return oneof?.isSynthetic ? undefined : oneof;
}

/** A scope's fields, oneofs, messages and extensions, in an order that gives each of its lists again. */
export function inDeclarationOrder(scope: File | Message): (FieldOrOneof | Message)[] {
  const fields = scope.kind === "message" ? scope.fields : [];
  const queues = [[...new Set(fields.map((field) => declaredOneofOf(field) ?? field))], scope.extensions].map(runsOf);
  const runByMessage = new Map(queues.flat().flatMap((run) => run.flatMap(messagesOf).map((each) => [each, run])));
  const ordered = new Set<FieldOrOneof | Message>();
  for (const message of scope.messages) {
    for (const member of runByMessage.get(message) ?? (message.isMapEntry ? [] : [message])) ordered.add(member);
  }
  return [...new Set([...ordered, ...queues.flat(2)])];
}

/** Cuts a list before each member that declares a message, but the first. So fields stay together where they can. */
function runsOf(members: readonly FieldOrOneof[]): FieldOrOneof[][] {
  const declaring = members.flatMap((member, index) => (messagesOf(member).length > 0 ? [index] : []));
  const starts = [0, ...declaring.slice(1)];
  return starts.map((start, index) => members.slice(start, starts[index + 1]));
}

function messagesOf(member: FieldOrOneof): Message[] {
  return (member.kind === "oneof" ? member.fields : [member]).flatMap(
    (field) => groupOf(field) ?? mapEntryOf(field) ?? [],
  );
}

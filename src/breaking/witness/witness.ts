// A value that shows the harm of a break, found by encoding and decoding with @bufbuild/protobuf.
import { enumFromJson, enumToJson, isEnumJson, type Registry } from "@bufbuild/protobuf";
import { BinaryReader, BinaryWriter } from "@bufbuild/protobuf/wire";
import { isExtension, isRequired } from "../../compiler/schema/fields.js";
import { inImportOrder } from "../../compiler/schema/import-order.js";
import type { Element, EnumValue, Field, File, Message } from "../../compiler/schema/model.js";
import { registryOf } from "../../image/registry.js";
import { Failure } from "../../system/failure.js";
import type { Break, Victim } from "../rule.js";
import { messageSamples, pairSamples, sharedFields } from "./samples.js";
import { type Encoding, type Harm, hexOf, type Party, tryOut } from "./trial.js";

/** A message on one side, and the field of it that the break is about. */
interface Side {
  readonly name: "earlier" | "later";
  readonly message: Message;
  readonly field?: Field;
  /** A file that knows the message and the field. */
  readonly file: File;
}

const LONGEST_VALUE = 160;
const registries = new WeakMap<File, Registry>();

/** Two lines, or nothing when no small value shows it. */
export function witnessOf(found: Break, hurts: readonly Victim[]): string | undefined {
  const encodings: Encoding[] = [
    ...(hurts.includes("wire") ? (["wire"] as const) : []),
    ...(hurts.includes("json") ? (["json", "json with field names"] as const) : []),
  ];
  const { subject, element, replaced } = found;
  const successor = replaced?.current?.kind === subject.kind ? (replaced.current as Element) : element;
  try {
    if (subject.kind === "enumValue")
      return successor?.kind === "enumValue" ? enumWitness(subject, successor, encodings) : undefined;
    const [earlier, later] = sidesOf(found, element?.kind === "field" ? element : successor);
    return earlier && later && messageWitness(earlier, later, encodings, found.parts?.includes("default") === true);
  } catch (error) {
    // The runtime cannot hold every schema.
    if (error instanceof Failure) return undefined;
    throw error;
  }
}

function sidesOf({ subject, replaced }: Break, element: Element | undefined): (Side | undefined)[] {
  if (subject.kind === "method") {
    const types = [replaced?.previous, replaced?.current].map((type) => (type?.kind === "message" ? type : undefined));
    return [sideAround("earlier", types[0]), sideAround("later", types[1])];
  }
  // A field that is merely gone harms nobody yet.
  const isAboutField = element?.kind === "field" || (subject.kind === "field" && isRequired(subject));
  return isAboutField ? [sideAround("earlier", subject), sideAround("later", element)] : [];
}

function sideAround(name: Side["name"], element: Element | undefined): Side | undefined {
  if (element?.kind === "message") return { name, message: element, file: element.file };
  if (element?.kind !== "field") return undefined;
  const message = isExtension(element) ? element.extendee : element.parent;
  return message?.kind === "message" ? { name, message, field: element, file: element.file } : undefined;
}

function messageWitness(
  earlier: Side,
  later: Side,
  encodings: readonly Encoding[],
  isOfDefault: boolean,
): string | undefined {
  const [from, to] = [earlier, later].map((side) => partyOf(side, earlier.field ?? later.field, isOfDefault));
  if (!from || !to) return undefined;
  const [old, now] = [earlier.field, later.field];
  const isRenumbered = !!old && !!now && (old.number !== now.number || isExtension(old) !== isExtension(now));
  // A wider type is taken to hold the values that it held, so what it writes counts only where it is refused.
  const isRetyped = old?.type !== now?.type || old?.typeName !== now?.typeName || !old;
  for (const encoding of encodings) {
    for (const [writer, reader, parties] of [
      [earlier, later, [from, to]],
      [later, earlier, [to, from]],
    ] as const) {
      for (const sample of samplesOf(writer, reader, isOfDefault)) {
        const harm = tryOut(sample, ...parties, encoding, isRenumbered);
        if (!harm || harm.value.length > LONGEST_VALUE) continue;
        if (writer === earlier || !isRetyped || harm.isRefusal) return told(harm, writer.name, reader.name);
      }
    }
  }
  return undefined;
}

function samplesOf({ message, field }: Side, reader: Side, isOfDefault: boolean): Uint8Array[] {
  if (!field && !reader.field) return messageSamples(message, sharedFields(message, reader.message), reader.message);
  if (!field || !reader.field || isOfDefault) return messageSamples(message, [], reader.message);
  const withOthers = field.oneof?.name === reader.field.oneof?.name ? [] : pairSamples(message, field, reader.message);
  return [...messageSamples(message, [field], reader.message), ...withOthers];
}

/** `anyField` is absent when the break is about two whole messages. */
function partyOf(
  { message, file, field }: Side,
  anyField: Field | undefined,
  showsDefault: boolean,
): Party | undefined {
  const registry = registryAround(file);
  const desc = registry.getMessage(message.fullName);
  const concerned = (anyField ? [field ?? anyField] : message.fields).map(({ number }) => number);
  return desc && { desc, registry, concerned, showsDefault };
}

function enumWitness(old: EnumValue, now: EnumValue, encodings: readonly Encoding[]): string | undefined {
  const [earlier, later] = [old, now].map(({ file, parent }) => registryAround(file).getEnum(parent.fullName));
  if (!earlier || !later) return undefined;
  if (encodings.includes("wire")) {
    const bytes = new BinaryWriter().int32(old.number).finish();
    const read = later.value[new BinaryReader(bytes).int32()]?.name ?? "a number without a name";
    return told({ value: old.name, encoded: hexOf(bytes), outcome: `reads ${read}` }, "earlier", "later");
  }
  for (const [writer, reader, from, to] of [
    [earlier, later, "earlier", "later"],
    [later, earlier, "later", "earlier"],
  ] as const) {
    const json = enumToJson(writer, old.number) as string;
    const read = isEnumJson(reader, json) ? enumFromJson(reader, json) : undefined;
    if (read === old.number) continue;
    const outcome = read === undefined ? "does not know that name" : `reads the number ${read}`;
    return told({ value: `the number ${old.number}`, encoded: `the JSON ${JSON.stringify(json)}`, outcome }, from, to);
  }
  return undefined;
}

function told({ value, encoded, outcome }: Harm, writer: Side["name"], reader: Side["name"]): string {
  return `The ${writer} schema writes ${value} as ${encoded}\nThe ${reader} schema ${outcome}`;
}

function registryAround(file: File): Registry {
  const registry = registries.get(file) ?? registryOf({ files: inImportOrder([file]) });
  registries.set(file, registry);
  return registry;
}

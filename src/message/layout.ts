// What reading and writing ask of a message's type for every value, worked out once.
import type { DescMessage, Registry } from "@bufbuild/protobuf";
import { FeatureSet_FieldPresence, hasCustomJsonRepresentation } from "@bufbuild/protobuf/wkt";
import { FieldType, typeKeyword } from "../compiler/schema/descriptor-enums.js";
import { INTEGER_RANGES, wholeNumbersOf } from "../compiler/schema/integers.js";
import type { WireType } from "../image/wire-writer.js";
import { compareText } from "../system/util/compare-text.js";
import { type AnyField, findField, isGroup, nestedTypeOf, textNameOf, wireTypeOf } from "./fields.js";
import { type MessageType, typeOfUrl } from "./types.js";

/** What a value is in memory. An `integer` has 32 bits, and a `bigint` 64. */
export type SlotKind = "message" | "string" | "bytes" | "bool" | "enum" | "float" | "double" | "integer" | "bigint";

/** A field's place in a message. */
export interface Slot {
  readonly field: AnyField;
  readonly index: number;
  readonly number: number;
  readonly kind: SlotKind;
  /** `Message` for groups and maps too. */
  readonly type: FieldType;
  /** Whether an integer, an enum or a bool can be this number. */
  holds(value: number | bigint): boolean;
  readonly isGroup: boolean;
  readonly wireType: WireType;
  /** A map is a list of entries. */
  readonly isList: boolean;
  readonly isMap: boolean;
  readonly isPacked: boolean;
  /** Whether zero means that it is not set. */
  readonly isImplicit: boolean;
  readonly isRequired: boolean;
  /** The indexes of the other fields of its oneof. */
  readonly rivals: readonly number[];
  readonly textName: string;
  readonly jsonName: string;
  /** Set by `Layout.nested`. */
  layout: Layout | undefined;
}

const LAYOUTS = new WeakMap<Registry, Map<DescMessage, Layout>>();
const FIELD_NUMBERS = 2 ** 29;

export function layoutOf({ desc, registry }: MessageType): Layout {
  const layouts = LAYOUTS.get(registry) ?? new Map<DescMessage, Layout>();
  const layout = layouts.get(desc) ?? new Layout(desc, registry);
  LAYOUTS.set(registry, layouts.set(desc, layout));
  return layout;
}

export class Layout implements MessageType {
  readonly desc: DescMessage;
  readonly registry: Registry;
  /** True for the well-known types that JSON does not write as their fields. */
  readonly hasOwnForm: boolean;
  /** The fields as declared, and then extensions as they are met. */
  readonly slots: Slot[];
  /** As buf writes text: the fields as declared, then extensions by name. */
  textOrder: readonly Slot[] = [];
  /** As buf writes binary, so that equal messages give equal bytes: extensions, then fields, then oneofs. */
  wireOrder: readonly Slot[] = [];
  readonly #byKey = new Map<string | number, Slot>();

  constructor(desc: DescMessage, registry: Registry) {
    this.desc = desc;
    this.registry = registry;
    this.hasOwnForm = hasCustomJsonRepresentation(desc);
    this.slots = desc.fields.map(slotOf);
    this.#sort();
  }

  /** By what `findField` takes. Nothing for an extension of another message. */
  find(key: string | number): Slot | undefined {
    const known = this.#byKey.get(key);
    if (known) return known;
    const field = findField(this, key);
    if (!field || (field.kind === "extension" && field.extendee.typeName !== this.desc.typeName)) return undefined;
    const slot = this.slots.find((each) => each.field === field) ?? this.#add(field);
    this.#byKey.set(key, slot);
    return slot;
  }

  /** Of the messages that one of its slots holds. */
  nested(slot: Slot): Layout {
    slot.layout ??= layoutOf({ desc: nestedTypeOf(slot.field) as DescMessage, registry: this.registry });
    return slot.layout;
  }

  /** Of the message that the URL in an `Any` names. */
  named(url: string): Layout | undefined {
    const desc = typeOfUrl(url, this.registry);
    return desc && layoutOf({ desc, registry: this.registry });
  }

  #add(extension: AnyField): Slot {
    const slot = slotOf(extension, this.slots.length);
    this.slots.push(slot);
    this.#sort();
    return slot;
  }

  /** Makes new lists, since a writer may be going through the old ones. */
  #sort(): void {
    const extensionName = ({ field }: Slot): string => (field.kind === "extension" ? field.typeName : "");
    this.textOrder = this.slots.toSorted((a, b) => compareText(extensionName(a), extensionName(b)));
    this.wireOrder = this.slots.toSorted((a, b) => wireRank(a.field) - wireRank(b.field));
  }
}

function slotOf(field: AnyField, index: number): Slot {
  const isList = field.fieldKind === "list" || field.fieldKind === "map";
  // The library numbers scalars and wire types as the format does.
  const type = nestedTypeOf(field) ? FieldType.Message : ((field.scalar as number | undefined) ?? FieldType.Enum);
  const others = field.kind === "field" ? field.oneof?.fields.filter((other) => other !== field) : undefined;
  return {
    field,
    index,
    number: field.number,
    kind: kindOf(type),
    type,
    holds: rangeTest(type),
    isGroup: isGroup(field),
    wireType: wireTypeOf(field) as number,
    isList,
    isMap: field.fieldKind === "map",
    isPacked: field.fieldKind === "list" && field.packed,
    isImplicit: !isList && !field.message && field.presence === FeatureSet_FieldPresence.IMPLICIT,
    isRequired: field.presence === FeatureSet_FieldPresence.LEGACY_REQUIRED,
    rivals: others?.map((other) => other.parent.fields.indexOf(other)) ?? [],
    textName: textNameOf(field),
    jsonName: field.jsonName,
    layout: undefined,
  };
}

function rangeTest(type: FieldType): Slot["holds"] {
  const { min, max } = wholeNumbersOf(type) ?? { min: 1n, max: 0n };
  // Comparing a number with a bigint is slow.
  const [least, most] = [Number(min), Number(max)];
  return (value) => (typeof value === "number" ? least <= value && value <= most : min <= value && value <= max);
}

function kindOf(type: FieldType): SlotKind {
  const keyword = typeKeyword(type);
  return INTEGER_RANGES.has(type) ? (keyword.endsWith("64") ? "bigint" : "integer") : (keyword as SlotKind);
}

function wireRank(field: AnyField): number {
  if (field.kind === "extension") return field.number;
  return field.oneof ? 2 * FIELD_NUMBERS + field.parent.oneofs.indexOf(field.oneof) : FIELD_NUMBERS + field.number;
}

// The library's JSON, put in buf's order and with floats at their own precision: 0.1, not 0.10000000149011612.
import { type DescMessage, type JsonObject, type JsonValue, type Registry, ScalarType } from "@bufbuild/protobuf";
import { hasCustomJsonRepresentation, isWrapperDesc } from "@bufbuild/protobuf/wkt";
import { type AnyField, findField, textNameOf } from "../fields.js";
import { typeOfUrl } from "../types.js";
import { compareKeys } from "../wire-order.js";

/** JSON whose objects keep their order. A JavaScript object puts keys such as "10" first. */
export type OrderedJson = null | boolean | number | string | OrderedJson[] | Map<string, OrderedJson>;

interface Style {
  readonly registry: Registry;
  readonly useProtoNames: boolean;
  readonly emitDefaults: boolean;
}

export function arrangeMessage(desc: DescMessage, json: JsonValue, style: Style): OrderedJson {
  if (desc.typeName === "google.protobuf.Any") return arrangeAny(json as JsonObject, style);
  if (isWrapperDesc(desc)) return arrangeValue(desc.fields[0], json, style);
  if (hasCustomJsonRepresentation(desc)) return arrangeUntyped(json);
  const unset = style.emitDefaults ? nullsFor(desc, style) : {};
  const entries = Object.entries({ ...unset, ...(json as JsonObject) }).map(([key, value]) => {
    const field = findField({ desc, registry: style.registry }, key) as AnyField;
    return {
      key: style.useProtoNames ? textNameOf(field) : key,
      value,
      field,
      rank: field.kind === "field" ? desc.fields.indexOf(field) : desc.fields.length,
    };
  });
  entries.sort((a, b) => a.rank - b.rank || compareText(a.key, b.key));
  return new Map(entries.map(({ key, value, field }) => [key, arrangeField(field, value, style)]));
}

/** The library leaves out an unset field that has presence. buf writes null, unless the field is in a oneof. */
function nullsFor({ fields }: DescMessage, { useProtoNames }: Style): JsonObject {
  const plain = fields.filter(({ oneof, proto }) => !oneof && !proto.proto3Optional);
  return Object.fromEntries(plain.map(({ name, jsonName }) => [useProtoNames ? name : jsonName, null]));
}

function arrangeAny({ "@type": url, ...content }: JsonObject, style: Style): OrderedJson {
  if (typeof url !== "string") return new Map();
  const desc = typeOfUrl(url, style.registry) as DescMessage;
  const fields = hasCustomJsonRepresentation(desc)
    ? new Map([["value", arrangeMessage(desc, content.value ?? null, style)]])
    : (arrangeMessage(desc, content, style) as Map<string, OrderedJson>);
  return new Map([["@type", url], ...fields]);
}

function arrangeField(field: AnyField, json: JsonValue, style: Style): OrderedJson {
  if (json === null) return null;
  if (field.fieldKind === "list") return (json as JsonValue[]).map((item) => arrangeValue(field, item, style));
  if (field.fieldKind !== "map") return arrangeValue(field, json, style);
  const isText = field.mapKey === ScalarType.STRING || field.mapKey === ScalarType.BOOL;
  const compare = isText ? compareText : (a: string, b: string): number => compareKeys(BigInt(a), BigInt(b));
  return sortedMap(json as JsonObject, compare, (value) => arrangeValue(field, value, style));
}

function arrangeValue(field: AnyField, json: JsonValue, style: Style): OrderedJson {
  if (field.message) return arrangeMessage(field.message, json, style);
  return field.scalar === ScalarType.FLOAT && typeof json === "number" ? shortestFloat(json) : (json as OrderedJson);
}

export function arrangeUntyped(json: JsonValue): OrderedJson {
  if (Array.isArray(json)) return json.map(arrangeUntyped);
  return json !== null && typeof json === "object" ? sortedMap(json, compareText, arrangeUntyped) : json;
}

function sortedMap(
  json: JsonObject,
  compare: (a: string, b: string) => number,
  arrange: (value: JsonValue) => OrderedJson,
): OrderedJson {
  const entries = Object.entries(json).sort(([a], [b]) => compare(a, b));
  return new Map(entries.map(([key, value]) => [key, arrange(value)]));
}

function compareText(a: string, b: string): number {
  return compareKeys(Buffer.from(a), Buffer.from(b));
}

function shortestFloat(value: number): number {
  for (let digits = 1; value !== 0 && digits <= 9; digits++) {
    const candidate = Number(value.toPrecision(digits));
    if (Math.fround(candidate) === value) return candidate;
  }
  return value;
}

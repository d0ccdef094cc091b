// Writes random messages with one schema and reads them with another. It knows descriptors, and none of the rules.
import { fromBinary, fromJsonString, ScalarType, toBinary, toJsonString } from "@bufbuild/protobuf";
import { isReflectList, isReflectMap, isReflectMessage, reflect } from "@bufbuild/protobuf/reflect";
import { FeatureSet_FieldPresence } from "@bufbuild/protobuf/wkt";

const { INT32, INT64, UINT32, UINT64, SINT32, SINT64, FIXED32, SFIXED32, FIXED64, BOOL, STRING, BYTES } = ScalarType;
const SIGNED_32 = [0, 1, 2, -1, 2 ** 31 - 1];
const UNSIGNED_32 = [0, 1, 2, 2 ** 31 - 1, 2 ** 32 - 1];
const SIGNED_64 = [...SIGNED_32, 2 ** 32 - 1, 2 ** 40].map(BigInt);
const UNSIGNED_64 = [...UNSIGNED_32.map(BigInt), 2n ** 40n, 2n ** 63n];
const VALUES = new Map([
  ...[INT32, SINT32, SFIXED32].map((type) => [type, SIGNED_32]),
  ...[UINT32, FIXED32].map((type) => [type, UNSIGNED_32]),
  ...[INT64, SINT64].map((type) => [type, SIGNED_64]),
  ...[UINT64, FIXED64].map((type) => [type, UNSIGNED_64]),
  [BOOL, [false, true]],
  [STRING, ["", "text!"]],
  [BYTES, [new Uint8Array(), Uint8Array.of(0xff)]],
]);
const DEEPEST = 2;

const isRequired = (field) => field.presence === FeatureSet_FieldPresence.LEGACY_REQUIRED;
/** A name says what a field means, and where a side lacks it, the number does. */
function counterpart(field, other) {
  const namesake = other?.fields.find(({ name }) => name === field.name);
  return namesake ?? other?.fields.find(({ number }) => number === field.number);
}

/** A later writer is assumed to keep to what the earlier type held, if it is only a widening of that. */
function valuesFor(field, other, isLater) {
  const pool = (each) => (each.enum ? each.enum.values.map(({ number }) => number) : VALUES.get(each.scalar));
  const own = pool(field) ?? [0, 1.5];
  if (field.enum && other?.enum && !isRequired(field)) {
    // A value that one side lacks by name and by number is an addition or a deletion.
    const known = field.enum.values.filter((v) =>
      other.enum.values.some((o) => o.name === v.name || o.number === v.number),
    );
    return known.map(({ number }) => number);
  }
  const earlier = isLater && other && !other.message && (other.enum ? SIGNED_32 : pool(other));
  if (!earlier || [field, other].some(({ scalar }) => scalar === STRING || scalar === BYTES)) return own;
  const among = (values) => (value) => values.some((each) => Number(each) === Number(value));
  return earlier.every(among(field.enum ? SIGNED_32 : own)) ? own.filter(among(earlier)) : own;
}

function randomMessage(pick, desc, other, isLater, depth = 0) {
  const message = reflect(desc);
  for (const field of desc.fields) {
    if (!isRequired(field) && (pick(4) === 0 || (field.message && depth >= DEEPEST))) continue;
    const twin = counterpart(field, other);
    const values = field.message ? [] : valuesFor(field, twin, isLater);
    if (depth > 2 * DEEPEST) throw new Error("a message requires itself");
    const value = () =>
      field.message
        ? randomMessage(pick, field.message, twin?.message, isLater, depth + 1)
        : values[pick(values.length)];
    if (field.fieldKind === "list") for (const item of [value(), value()]) message.get(field).add(item);
    else if (field.fieldKind === "map") message.get(field).set("key", value());
    else message.set(field, value());
  }
  return message;
}

function isSameValue(sent, received, field, twin) {
  if (isReflectMessage(sent)) return isReflectMessage(received) && isSameMessage(sent, received);
  if (isReflectList(sent) || isReflectMap(sent)) {
    if (!(isReflectList(sent) ? isReflectList : isReflectMap)(received) || sent.size !== received.size) return false;
    return [...sent.entries()].every(([key, item]) => isSameValue(item, received.get(key), field, twin));
  }
  const name = field.enum?.value[sent]?.name;
  const namesake = twin.enum?.values.find((value) => value.name === name);
  if (namesake) return namesake.number === received;
  const text = (value) =>
    value instanceof Uint8Array ? Buffer.from(value).toString() : `${value === !!value ? +value : value}`;
  return text(sent) === text(received);
}

function isSameMessage(sent, received) {
  const twins = sent.fields.map((field) => counterpart(field, received.desc));
  if (received.fields.some((field) => (received.isSet(field) ? !twins.includes(field) : isRequired(field))))
    return false;
  return sent.fields.every((field, index) => {
    const twin = twins[index];
    if (!twin) return true;
    if (field.fieldKind === "message" && !sent.isSet(field)) return !received.isSet(twin);
    if (field.fieldKind === "message" && !received.isSet(twin)) return false;
    return isSameValue(sent.get(field), received.get(twin), field, twin);
  });
}

const viaJson = (useProtoFieldName) => [
  (desc, message) => toJsonString(desc, message, { useProtoFieldName }),
  (desc, text) => fromJsonString(desc, text, { ignoreUnknownFields: true }),
];
export const CODECS = { wire: [[toBinary, fromBinary]], json: [viaJson(false), viaJson(true)] };

/** Whether any of some random messages is refused or read as something else, in either direction. */
export function isMisread(pick, earlier, later, codecs, tries) {
  return Array.from({ length: tries }).some((_, index) => {
    const isLater = index % 2 === 1;
    const [writer, reader] = isLater ? [later, earlier] : [earlier, later];
    return codecs.some(([write, read]) => {
      const written = attempt(() => {
        const sent = randomMessage(pick, writer, reader, isLater);
        // What the writer cannot read back itself shows nothing about the reader.
        const data = write(writer, sent.message);
        return isSameMessage(sent, reflect(writer, read(writer, data))) && { sent, data };
      });
      return written && !attempt(() => isSameMessage(written.sent, reflect(reader, read(reader, written.data))));
    });
  });
}

function attempt(work) {
  try {
    return work();
  } catch {
    return false;
  }
}

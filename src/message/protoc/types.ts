import type { DescField, DescMessage } from "@bufbuild/protobuf";
import { FeatureSet_FieldPresence } from "@bufbuild/protobuf/wkt";
import type { Schema } from "../../compiler/schema/model.js";
import { registryOf } from "../../image/registry.js";
import { findMessageType, type MessageType } from "../types.js";

export interface ProtocType extends MessageType {
  /** The library is not told of them, as it would refuse a message that protoc only warns of. */
  readonly required: ReadonlySet<DescField>;
}

/** Maps are lists of entries here, since protoc keeps their order, and every entry of a key. */
export function protocType(schema: Schema, name: string): ProtocType {
  const registry = registryOf(schema, { mapsAsLists: true });
  const fields = [...registry].flatMap((type) => (type.kind === "message" ? type.fields : []));
  const required = new Set(fields.filter(({ presence }) => presence === FeatureSet_FieldPresence.LEGACY_REQUIRED));
  for (const field of required) Object.assign(field, { presence: FeatureSet_FieldPresence.EXPLICIT });
  return { ...findMessageType(registry, name), required };
}

export function isMapEntry(desc: DescMessage | undefined): boolean {
  return desc?.proto.options?.mapEntry === true;
}

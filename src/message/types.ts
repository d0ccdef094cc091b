import { createRegistry, type DescMessage, type Registry } from "@bufbuild/protobuf";
import * as wkt from "@bufbuild/protobuf/wkt";
import type { Schema } from "../compiler/schema/model.js";
import { registryOf } from "../image/registry.js";
import { Failure } from "../system/failure.js";
import { didYouMean } from "../system/util/nearest.js";

/** A message's descriptor, with the types that its extensions and `Any` values may name. */
export interface MessageType {
  readonly desc: DescMessage;
  readonly registry: Registry;
}

/** How deep messages may nest. Much deeper would overflow the stack. */
export const MAX_DEPTH = 400;

/** What a Timestamp and a Duration may hold. */
export const FIRST_SECOND = Date.parse("0001-01-01T00:00:00Z") / 1000;
export const LAST_SECOND = Date.parse("9999-12-31T23:59:59Z") / 1000;
export const MAX_DURATION_SECONDS = 315_576_000_000;

export const WELL_KNOWN_FILES = [
  wkt.file_google_protobuf_any,
  wkt.file_google_protobuf_api,
  wkt.file_google_protobuf_compiler_plugin,
  wkt.file_google_protobuf_descriptor,
  wkt.file_google_protobuf_duration,
  wkt.file_google_protobuf_empty,
  wkt.file_google_protobuf_field_mask,
  wkt.file_google_protobuf_source_context,
  wkt.file_google_protobuf_struct,
  wkt.file_google_protobuf_timestamp,
  wkt.file_google_protobuf_type,
  wkt.file_google_protobuf_wrappers,
];

/** The types of a schema. As in buf, a closed enum keeps a number that it does not declare. */
export function typesOf(schema: Schema): Registry {
  const registry = registryOf(schema);
  for (const type of registry) if (type.kind === "enum") Object.assign(type, { open: true });
  return registry;
}

/** The first registry that has a name wins, and the well-known types come last. */
export function combineTypes(registries: readonly Registry[]): Registry {
  return createRegistry(...WELL_KNOWN_FILES, ...registries.toReversed());
}

export function findMessageType(registry: Registry, name: string): MessageType {
  const desc = registry.get(name);
  if (desc?.kind === "message") return { desc, registry };
  if (desc) throw new Failure(`"${name}" is ${desc.kind === "service" ? "a" : "an"} ${desc.kind}, not a message`);
  const names = [...registry].filter(({ kind }) => kind === "message").map(({ typeName }) => typeName);
  const inPackage = names.find((known) => known.endsWith(`.${name}`));
  const hint = inPackage ? `; did you mean "${inPackage}"?` : didYouMean(name, names);
  throw new Failure(`the schema has no message "${name}"${hint}`);
}

/** The type that the URL in an `Any` names. */
export function typeOfUrl(url: string, registry: Registry): DescMessage | undefined {
  return registry.getMessage(url.slice(url.lastIndexOf("/") + 1));
}

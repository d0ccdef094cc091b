import { toJson } from "@bufbuild/protobuf";
import type { DecodedMessage } from "../message.js";
import { arrangeMessage, type OrderedJson } from "./arrange.js";

export interface JsonOptions {
  readonly useProtoNames?: boolean | undefined;
  readonly useEnumNumbers?: boolean | undefined;
  /** Also writes the fields that are not set. */
  readonly emitDefaults?: boolean | undefined;
}

/** Throws the library's error for a value that JSON cannot hold. */
export function messageToJson({ type, value, malformedString }: DecodedMessage, options: JsonOptions): OrderedJson {
  if (malformedString) throw new Error(`${malformedString} is not UTF-8`);
  const { useProtoNames = false, emitDefaults = false } = options;
  const json = toJson(type.desc, value, {
    registry: type.registry,
    useProtoFieldName: useProtoNames,
    enumAsInteger: options.useEnumNumbers ?? false,
    alwaysEmitImplicit: emitDefaults,
  });
  return arrangeMessage(type.desc, json, { registry: type.registry, useProtoNames, emitDefaults });
}

/** On one line, unless `step` gives an indentation. */
export function printJson(json: OrderedJson, step = "", indent = step && "\n"): string {
  if (json === null || typeof json !== "object") return Object.is(json, -0) ? "-0" : JSON.stringify(json);
  const inner = indent + step;
  const parts = Array.isArray(json)
    ? json.map((item) => printJson(item, step, inner))
    : [...json].map(([key, value]) => `${JSON.stringify(key)}:${step && " "}${printJson(value, step, inner)}`);
  const body = parts.length === 0 ? "" : inner + parts.join(`,${inner}`) + indent;
  return Array.isArray(json) ? `[${body}]` : `{${body}}`;
}

// As in buf, reading a JSON or YAML image passes over what it does not know. A misspelt key could then hide a break.
import type { DescEnum, DescExtension, DescField, DescMessage, Registry } from "@bufbuild/protobuf";
import { didYouMean } from "../../system/util/nearest.js";

const MAX_WARNINGS = 20;
/** Their JSON objects have keys that are not fields. */
const FREE_FORM = new Set(["google.protobuf.Struct", "google.protobuf.Value", "google.protobuf.Any"]);

/** A warning for each key and each enum value that reading drops, where it first occurs. */
export function unknownKeyWarnings(type: DescMessage, image: unknown, registry: Registry): string[] {
  const warnings = new Map<string, string>();
  const fieldsByKey = new Map<DescMessage, Map<string, DescField>>();
  const path: string[] = [];

  function warn(what: string, name: string, owner: DescMessage | DescEnum, known: Iterable<string>): void {
    const id = `${owner.typeName} ${name}`;
    if (warnings.has(id)) return;
    const place = path.length > 0 ? `at ${path.join("").slice(1)}` : "at the top";
    const advice = warnings.size < MAX_WARNINGS ? didYouMean(name, known) : "";
    warnings.set(id, `ignored the unknown ${what} ${JSON.stringify(name)} ${place}${advice}`);
  }

  function visitMessage(message: DescMessage, json: unknown): void {
    if (!isObject(json)) return;
    if (FREE_FORM.has(message.typeName)) {
      const { "@type": url, ...members } = json;
      const packed = message.name === "Any" ? registry.getMessage(String(url).replace(/.*\//s, "")) : undefined;
      if (packed && !packed.typeName.startsWith("google.protobuf.")) visitMessage(packed, members);
      return;
    }
    const fields = fieldsByKey.get(message) ?? keysOf(message);
    fieldsByKey.set(message, fields);
    for (const [key, value] of Object.entries(json)) {
      // An image without its imports rightly holds options that it does not define.
      const isExtension = key.startsWith("[") && key.endsWith("]");
      const field = isExtension ? registry.getExtension(key.slice(1, -1)) : fields.get(key);
      if (field) visitField(field, `.${key}`, value);
      else if (!isExtension) warn("key", key, message, fields.keys());
    }
  }

  function visitField(field: DescField | DescExtension, step: string, json: unknown): void {
    if (!field.message && !field.enum) return;
    const isCollection = field.fieldKind === "list" || field.fieldKind === "map";
    for (const [key, value] of isCollection ? Object.entries(json ?? {}) : [["", json] as const]) {
      path.push(isCollection ? `${step}[${key}]` : step);
      if (field.message) visitMessage(field.message, value);
      else if (typeof value === "string" && !field.enum.values.some(({ name }) => name === value)) {
        warn(
          "value",
          value,
          field.enum,
          field.enum.values.map(({ name }) => name),
        );
      }
      path.pop();
    }
  }

  visitMessage(type, image);
  const shown = [...warnings.values()].slice(0, MAX_WARNINGS);
  const rest = warnings.size - shown.length;
  return rest > 0 ? [...shown, `ignored ${rest} more unknown keys or values`] : shown;
}

function keysOf({ fields }: DescMessage): Map<string, DescField> {
  return new Map(fields.flatMap((field) => [field.jsonName, field.name].map((key) => [key, field] as const)));
}

function isObject(json: unknown): json is Record<string, unknown> {
  return typeof json === "object" && json !== null && !Array.isArray(json);
}

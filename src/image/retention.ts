import type { FieldValue, MessageValue } from "../compiler/schema/model.js";
import { getEnumName } from "../compiler/schema/values.js";

/** The options that go into a descriptor. When all of them are left out, so is the options message. */
export function retainedOptions(
  options: MessageValue | undefined,
  keepsSourceOptions: boolean,
): MessageValue | undefined {
  if (keepsSourceOptions || !options?.fields.some(hasSourceRetention)) return options;
  const fields = options.fields.filter((entry) => !hasSourceRetention(entry));
  return fields.length > 0 || options.unknown ? { ...options, fields } : undefined;
}

export function hasSourceRetention({ field }: FieldValue): boolean {
  return getEnumName(field.options, "retention") === "RETENTION_SOURCE";
}

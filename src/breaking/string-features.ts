// How C++ and Java treat a string field. Editions say it in features of their own, and the syntaxes in options.
import { Edition, FieldType } from "../compiler/schema/descriptor-enums.js";
import { isInMapEntry } from "../compiler/schema/fields.js";
import type { Field } from "../compiler/schema/model.js";
import { getBoolean, getEnumName } from "../compiler/schema/values.js";
import { CPP_STRING_TYPE, inheritedFeature, JAVA_UTF8_VALIDATION } from "./language-options.js";

export function cppStringType(field: Field): string | undefined {
  if (field.type !== FieldType.String && field.type !== FieldType.Bytes) return undefined;
  // The strings of a C++ map are always of one type.
  if (isInMapEntry(field)) return undefined;
  const written = getEnumName(field.options, "ctype") ?? inheritedFeature(field, CPP_STRING_TYPE);
  return written ?? (field.file.edition >= Edition.Edition2024 ? "VIEW" : "STRING");
}

export function javaUtf8Validation(field: Field): string | undefined {
  if (field.type !== FieldType.String) return undefined;
  if (field.features.utf8Validation === "VERIFY") return "VERIFY";
  const isChecked =
    getBoolean(field.file.options, "java_string_check_utf8") ||
    inheritedFeature(field, JAVA_UTF8_VALIDATION) === "VERIFY";
  return isChecked ? "VERIFY" : "NONE";
}

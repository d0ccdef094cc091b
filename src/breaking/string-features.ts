// How C++ and Java treat a string field. Editions say it in features of their own, and the syntaxes in options.
import { Edition, FieldType } from "../compiler/schema/descriptor-enums.js";
import { isInMapEntry } from "../compiler/schema/fields.js";
import type { Element, Field } from "../compiler/schema/model.js";
import { featureParent } from "../compiler/schema/resolve-features.js";
import { getBoolean, getEnumName, getMessage } from "../compiler/schema/values.js";
import { CPP_STRING_TYPE, JAVA_UTF8_VALIDATION, type LanguageOption, readOption } from "./language-options.js";

export function cppStringType(field: Field): string | undefined {
  if (field.type !== FieldType.String && field.type !== FieldType.Bytes) return undefined;
  // The strings of a C++ map are always of one type.
  if (isInMapEntry(field)) return undefined;
  const written = getEnumName(field.options, "ctype") ?? inherited(field, CPP_STRING_TYPE);
  return written ?? (field.file.edition >= Edition.Edition2024 ? "VIEW" : "STRING");
}

export function javaUtf8Validation(field: Field): string | undefined {
  if (field.type !== FieldType.String) return undefined;
  if (field.features.utf8Validation === "VERIFY") return "VERIFY";
  const isChecked =
    getBoolean(field.file.options, "java_string_check_utf8") || inherited(field, JAVA_UTF8_VALIDATION) === "VERIFY";
  return isChecked ? "VERIFY" : "NONE";
}

function inherited(field: Field, feature: LanguageOption): string | undefined {
  if (field.file.edition < Edition.Edition2023) return undefined;
  for (let scope: Element | undefined = field; scope; scope = featureParent(scope)) {
    const value = readOption(getMessage(scope.options, "features"), feature);
    if (value !== undefined) return value;
  }
  return undefined;
}

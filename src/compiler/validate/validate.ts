import { Edition } from "../schema/descriptor-enums.js";
import { isExtension, isInMapEntry } from "../schema/fields.js";
import type { File } from "../schema/model.js";
import { getEnumName, getMessage } from "../schema/values.js";
import { walkFile } from "../schema/walk.js";
import type { SymbolTable } from "../symbols.js";
import type { Unit } from "../unit.js";
import { validateEnum } from "./enum.js";
import { validateExtension } from "./extension.js";
import { validateField } from "./field.js";
import { validateMessage } from "./message.js";
import { validateOptions } from "./options.js";
import { setterOf } from "./places.js";
import { validateStyle } from "./style.js";

/** The checks that need a file's types linked and its options read. */
export function validateFile(unit: Unit, symbols: SymbolTable): void {
  // A statement that could not be read may have been the one to switch the style off.
  const hasStyle = unit.file.edition >= Edition.Edition2024 && !unit.wasSkipped("features");
  validateFileOptions(unit);
  walkFile(unit.file, (element) => {
    if (element.kind === "field") {
      if (isInMapEntry(element)) return;
      validateField(unit, element);
      if (isExtension(element)) validateExtension(unit, element);
    } else if (element.kind === "message") {
      if (element.isMapEntry) return;
      validateMessage(unit, element);
    } else if (element.kind === "enum") {
      validateEnum(unit, element);
    }
    if (element.options) validateOptions(unit, element, element.options);
    if (hasStyle) validateStyle(unit, symbols, element);
  });
}

function validateFileOptions(unit: Unit): void {
  const { file } = unit;
  for (const { file: imported, node, path } of isLite(file) ? [] : file.imports) {
    if (imported && isLite(imported))
      unit.error(
        "option-misplaced",
        node ?? 0,
        `"${path}" is optimized for LITE_RUNTIME, so only files that are too can import it`,
      );
  }
  if (!unit.isEdition) return;
  const utf8Option = setterOf(file.options, "java_string_check_utf8");
  if (utf8Option)
    unit.error(
      "edition-mismatch",
      utf8Option,
      '"java_string_check_utf8" is not for editions; use features.(pb.java).utf8_validation',
    );
  if (file.features.fieldPresence === "LEGACY_REQUIRED") {
    unit.error(
      "option-misplaced",
      setterOf(getMessage(file.options, "features"), "field_presence") ?? 0,
      "LEGACY_REQUIRED can be set on fields, but not on a whole file",
    );
  }
}

function isLite(file: File): boolean {
  return getEnumName(file.options, "optimize_for") === "LITE_RUNTIME";
}

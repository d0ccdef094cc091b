// What protoc warns of, and so fails on with --fatal_warnings.
import { IDENTIFIER } from "../../compiler/declare/ranges.js";
import { spanOf } from "../../compiler/schema/locate.js";
import type { Enum, File, Import, Message } from "../../compiler/schema/model.js";
import { getBoolean } from "../../compiler/schema/values.js";
import { walkFile } from "../../compiler/schema/walk.js";
import { COMPILE, type Diagnostic } from "../../compiler/source/diagnostic.js";
import { endOffset, startOffset } from "../../compiler/syntax/tree.js";
import { groupBy } from "../../system/util/group-by.js";

/** Only the named files' imports are looked at. */
export function warningsIn(files: readonly File[], named: readonly File[]): Diagnostic[] {
  const warnings = [...new Set(named)].flatMap((file) =>
    file.imports.filter(isReportedUnused).map((entry) => atImport(file, entry, `the import "${entry.path}" is unused`)),
  );
  for (const file of files.filter(({ tree }) => tree)) {
    walkFile(file, (type) => {
      if (type.kind !== "message" && type.kind !== "enum") return;
      for (const message of [...uselessReservations(type), ...(type.kind === "message" ? jsonClashes(type) : [])]) {
        warnings.push({ type: COMPILE, message, path: file.displayPath, span: spanOf(type, "name") });
      }
    });
  }
  return warnings.map((each) => ({ ...each, severity: "warning" }));
}

export function atImport({ tree, displayPath }: File, { node }: Import, message: string): Diagnostic {
  const span = tree && node && tree.source.span(startOffset(tree, node.first), endOffset(tree, node.last));
  return { type: COMPILE, message, path: displayPath, span };
}

/** protoc does not follow the use of option imports, nor of files that pass others on. */
function isReportedUnused({ isUnused, modifier, file }: Import): boolean {
  return isUnused && modifier !== "option" && !file?.imports.some((entry) => entry.modifier === "public");
}

function uselessReservations({ reservedNames }: Message | Enum): string[] {
  return reservedNames
    .filter((name) => !IDENTIFIER.test(name))
    .map((name) => `the reserved name ${JSON.stringify(name)} is not an identifier, and so reserves nothing`);
}

function jsonClashes({ fields, options }: Message): string[] {
  if (getBoolean(options, "deprecated_legacy_json_field_conflicts")) return [];
  return [...groupBy(fields, ({ jsonName }) => [jsonName])].flatMap(([jsonName, [first, second]]) =>
    first && second ? `the fields "${first.name}" and "${second.name}" have the same JSON name, "${jsonName}"` : [],
  );
}

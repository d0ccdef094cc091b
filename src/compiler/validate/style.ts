// What the features of editions 2024 and 2026 enforce: naming style, visibility and size.
import { kindName } from "../schema/describe.js";
import { MAX_FIELD_NUMBER } from "../schema/descriptor-enums.js";
import type { Definition, Element, Enum, Field, Message, Oneof } from "../schema/model.js";
import type { SymbolTable } from "../symbols.js";
import type { Unit } from "../unit.js";
import { nameOf } from "./places.js";

const TITLE_CASE = { name: "TitleCase", pattern: /^[A-Z][A-Za-z\d]*$/ };
const LOWER_CASE = { name: 'lower_snake_case, with a letter after each "_"', pattern: /^[a-z](?:[a-z\d.]|_[a-z])*$/ };
const UPPER_CASE = { name: 'UPPER_SNAKE_CASE, with a letter after each "_"', pattern: /^[A-Z](?:[A-Z\d]|_[A-Z])*$/ };
const STYLES = {
  message: TITLE_CASE,
  enum: TITLE_CASE,
  service: TITLE_CASE,
  method: TITLE_CASE,
  field: LOWER_CASE,
  oneof: LOWER_CASE,
  enumValue: UPPER_CASE,
};
const STYLE_HINT = "To keep the name, set features.enforce_naming_style = STYLE_LEGACY.";
const ACCESSOR_NAMES = [/^(?:has|get|set|clear)_(.+)$/, /^(.+)_value$/];
const LIMITS = { fields: 1500, oneofs: 1000, oneofFields: 1200, values: 1700 };

export function validateStyle(unit: Unit, symbols: SymbolTable, element: Element): void {
  if (element.kind === "extensionRange") return;
  const style = element.features.enforceNamingStyle;
  if (element.kind === "file") {
    if (style !== "STYLE_LEGACY" && element.package !== "" && !LOWER_CASE.pattern.test(element.package)) {
      const statement = unit.tree.declarations.find((node) => node.kind === "package");
      unit.error("naming", statement?.name ?? 0, `package "${element.package}" must be ${LOWER_CASE.name}`, {
        hint: STYLE_HINT,
      });
    }
    return;
  }
  if (style !== "STYLE_LEGACY" && !STYLES[element.kind].pattern.test(element.name)) {
    unit.error(
      "naming",
      nameOf(element),
      `${kindName(element)} "${element.name}" must be ${STYLES[element.kind].name}`,
      { hint: STYLE_HINT },
    );
  }
  if (style === "STYLE2026" && (element.kind === "field" || element.kind === "oneof"))
    validateAccessorName(unit, symbols, element);
  if (element.kind === "message" || element.kind === "enum") validateExport(unit, element);
  if (element.features.enforceProtoLimits === "PROTO_LIMITS2026") validateSize(unit, element);
}

function validateAccessorName(unit: Unit, symbols: SymbolTable, member: Field | Oneof): void {
  const hint = "To keep the name, set features.enforce_naming_style = STYLE2024.";
  const subject = `${kindName(member)} "${member.name}"`;
  if (member.name === "descriptor")
    unit.error("naming", nameOf(member), `${subject} would collide with generated code`, { hint });
  const owner = (member.kind === "field" && member.extendee) || member.parent;
  for (const pattern of ACCESSOR_NAMES) {
    const other = symbols.scopeOf(owner).members.get(pattern.exec(member.name)?.[1] ?? "");
    if (other?.kind === "oneof" || (other?.kind === "field" && other.extendeeName === "")) {
      unit.error("naming", nameOf(member), `${subject} would collide with the generated accessors of "${other.name}"`, {
        hint,
      });
    }
  }
}

function validateExport(unit: Unit, type: Message | Enum): void {
  const { parent } = type;
  if (type.visibility !== "export" || parent.kind === "file" || unit.file.features.defaultSymbolVisibility !== "STRICT")
    return;
  // A local top-level message that reserves every number is only a namespace for its enums.
  const isNamespace =
    parent.parent.kind === "file" &&
    parent.visibility !== "export" &&
    parent.reservedRanges.some(({ start, end }) => start === 1 && end >= MAX_FIELD_NUMBER);
  if (type.kind === "enum" && isNamespace) return;
  unit.error(
    "visibility",
    type.node?.first ?? 0,
    `with STRICT visibility the nested ${type.kind} "${type.name}" cannot be exported; move it to the top level`,
  );
}

function validateSize(unit: Unit, definition: Definition): void {
  const check = (members: readonly unknown[], limit: number, noun: string): void => {
    if (members.length <= limit) return;
    const hint = "To lift the limit, set features.enforce_proto_limits = LEGACY_NO_EXPLICIT_LIMITS on it.";
    unit.error(
      "limit",
      nameOf(definition),
      `${definition.kind} "${definition.name}" has ${members.length} ${noun}, and may have ${limit}`,
      { hint },
    );
  };
  if (definition.kind === "enum") check(definition.values, LIMITS.values, "values");
  if (definition.kind === "oneof") check(definition.fields, LIMITS.oneofFields, "fields");
  if (definition.kind !== "message") return;
  check(definition.fields, LIMITS.fields, "fields");
  check(definition.oneofs, LIMITS.oneofs, "oneofs");
}

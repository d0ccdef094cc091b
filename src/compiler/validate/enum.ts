import { ALSO_USED } from "../errors/file-error.js";
import { MAX_INT32, MIN_INT32 } from "../schema/descriptor-enums.js";
import type { Enum, EnumValue } from "../schema/model.js";
import { getBoolean, getMessage, getString } from "../schema/values.js";
import type { Unit } from "../unit.js";
import { validateReservations } from "./numbers.js";
import { nameOf, numberOf, setterOf } from "./places.js";

export function validateEnum(unit: Unit, enumeration: Enum): void {
  const { values, name, node } = enumeration;
  const isIntact = node !== undefined && unit.isIntact(node);
  const [first] = values;
  if (first === undefined && isIntact)
    unit.error("empty-block", nameOf(enumeration), `enum "${name}" needs at least one value`);
  if (first && first.number !== 0 && enumeration.features.enumType === "OPEN" && isIntact) {
    unit.error("number-range", numberOf(first), `the first value of the open enum "${name}" must be 0`);
  }
  validateNumbers(unit, enumeration, isIntact);
  validateReservations(unit, enumeration, values);
  if (needsDistinctNames(unit, enumeration)) validateStrippedNames(unit, enumeration);
  if (values.some((value) => customJsonName(value) !== undefined)) validateJsonNames(unit, enumeration);
}

function needsDistinctNames({ followsProtoc, isEdition }: Unit, { features, options }: Enum): boolean {
  if (features.jsonFormat === "ALLOW") return true;
  return followsProtoc && (isEdition || !getBoolean(options, "deprecated_legacy_json_field_conflicts"));
}

function validateNumbers(unit: Unit, { values, options, name }: Enum, isIntact: boolean): void {
  const allowsAlias = getBoolean(options, "allow_alias");
  const owners = new Map<number, EnumValue>();
  for (const value of values) {
    const owner = owners.get(value.number);
    if (value.number < MIN_INT32 || value.number > MAX_INT32) {
      unit.error(
        "number-range",
        numberOf(value),
        `the number of "${value.name}" must be from ${MIN_INT32} to ${MAX_INT32}`,
      );
    } else if (owner && !allowsAlias && isIntact) {
      const message = `enum value "${value.name}" uses number ${value.number}, which "${owner.name}" already has`;
      unit.error("duplicate-number", numberOf(value), message, {
        hint: "If they are meant as aliases, add: option allow_alias = true;",
        other: [numberOf(owner), ALSO_USED],
      });
    }
    if (!owner) owners.set(value.number, value);
  }
  if (allowsAlias && owners.size === values.length && isIntact) {
    unit.error(
      "option-misplaced",
      setterOf(options, "allow_alias") ?? 0,
      `enum "${name}" allows aliases, but no two values share a number`,
    );
  }
}

/** Some code generators drop the enum's name from its values and change their case. */
function validateStrippedNames(unit: Unit, { name, values }: Enum): void {
  const prefix = name.replaceAll("_", "").toLowerCase();
  const owners = new Map<string, EnumValue>();
  for (const value of values) {
    const stripped = withoutPrefix(value.name.toLowerCase(), prefix);
    const key = /^_|__|_$|_\d/.test(stripped) ? stripped.replace(/_+/g, "_").replace(/^_|_(?=\d|$)/g, "") : stripped;
    const owner = owners.get(key);
    if (owner === undefined) owners.set(key, value);
    else if (owner.number !== value.number && owner.name !== value.name) {
      unit.error(
        "duplicate-name",
        nameOf(value),
        `enum value "${value.name}" is the same as "${owner.name}" once case and the enum's name as a prefix are ignored`,
        { other: [nameOf(owner), ALSO_USED] },
      );
    }
  }
}

function withoutPrefix(name: string, prefix: string): string {
  let at = 0;
  for (let matched = 0; matched < prefix.length; at++) {
    if (name[at] !== "_" && name[at] !== prefix[matched++]) return name;
  }
  while (name[at] === "_") at++;
  return name.slice(at) || name;
}

function customJsonName(value: EnumValue): string | undefined {
  return getString(getMessage(value.options, "pb.enumvalue.json"), "string");
}

function validateJsonNames(unit: Unit, { values }: Enum): void {
  const byName = new Map<string, EnumValue>();
  const byNumber = new Map<number, EnumValue>();
  for (const value of values) {
    const custom = customJsonName(value);
    const jsonName = custom ?? value.name;
    const namesake = byName.get(jsonName) ?? value;
    const alias = byNumber.get(value.number) ?? value;
    byName.set(jsonName, namesake);
    byNumber.set(value.number, alias);
    const subject = `the JSON name of "${value.name}"`;
    if (namesake.number !== value.number)
      unit.error("json-name", nameOf(value), `${subject} is already that of "${namesake.name}"`);
    else if (customJsonName(alias) !== custom)
      unit.error("json-name", nameOf(value), `${subject} must be that of its alias "${alias.name}"`);
    else if (custom?.includes("\0")) unit.error("json-name", nameOf(value), `${subject} cannot hold a NUL`);
    else if (custom && /^\s*[+-]?\d+\s*$/.test(custom) && Number(custom) !== value.number) {
      unit.error("json-name", nameOf(value), `${subject} reads as the number ${Number(custom)}, which is not its own`);
    }
  }
}

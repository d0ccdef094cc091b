// Extension declarations: a range's list of who may use each of its numbers.

import { ListIndex } from "../list-index.js";
import { SCALAR_TYPES, typeKeyword } from "../schema/descriptor-enums.js";
import type { ExtensionRange, Field, Message, MessageValue, Value } from "../schema/model.js";
import {
  findValue,
  getBoolean,
  getEnumName,
  getMessages,
  getNumber,
  getString,
  isMessageValue,
} from "../schema/values.js";
import type { Place, Unit } from "../unit.js";
import { nameOf, numberOf, setterOf } from "./places.js";

const FULL_NAME = /^(\.[A-Za-z_]\w*)+$/;
const declarationsByNumber = new ListIndex((value: Value) => isMessageValue(value) && getNumber(value, "number"));

export function validateDeclarations(unit: Unit, message: Message): void {
  const seen = new Set<number | string>();
  for (const range of message.extensionRanges) {
    const entry = findValue(range.options, "declaration");
    if (entry === undefined) continue;
    if (getEnumName(range.options, "verification") === "UNVERIFIED") {
      unit.error(
        "extension-declaration",
        setterOf(range.options, "verification") ?? 0,
        "a range with declarations cannot be UNVERIFIED",
      );
    }
    if (range.statement && range.statement.ranges.length > 1) {
      unit.error(
        "extension-declaration",
        range.statement,
        "declarations need an extensions statement with just one range",
      );
      continue;
    }
    for (const [index, declaration] of getMessages(range.options, "declaration").entries()) {
      validateDeclaration(unit, range, declaration, entry.nodes[index] ?? 0, seen);
    }
  }
}

function validateDeclaration(
  unit: Unit,
  range: ExtensionRange,
  declaration: MessageValue,
  whole: Place,
  seen: Set<number | string>,
): void {
  const at = (name: string): Place => setterOf(declaration, name) ?? whole;
  const number = getNumber(declaration, "number");
  const fullName = getString(declaration, "full_name");
  const type = getString(declaration, "type");
  if (number === undefined) unit.error("extension-declaration", whole, 'an extension declaration needs a "number"');
  else if (number < range.start || number > range.end)
    unit.error(
      "extension-declaration",
      at("number"),
      `declared number ${number} is outside the range ${range.start} to ${range.end}`,
    );
  else if (seen.has(number)) unit.error("extension-declaration", at("number"), `number ${number} is already declared`);
  const isBareReservation = fullName === undefined && type === undefined && getBoolean(declaration, "reserved");
  if ((fullName === undefined || type === undefined) && !isBareReservation) {
    unit.error(
      "extension-declaration",
      whole,
      'an extension declaration needs both "full_name" and "type"; a reserved one may have neither',
    );
  }
  if (fullName !== undefined && !FULL_NAME.test(fullName))
    unit.error(
      "extension-declaration",
      at("full_name"),
      `${JSON.stringify(fullName)} is not a full name with a leading dot`,
    );
  else if (fullName !== undefined && seen.has(fullName))
    unit.error("extension-declaration", at("full_name"), `"${fullName}" is already declared`);
  if (type !== undefined && !SCALAR_TYPES.has(type) && !FULL_NAME.test(type)) {
    unit.error(
      "extension-declaration",
      at("type"),
      `${JSON.stringify(type)} is neither a scalar type nor a full name with a leading dot`,
    );
  }
  for (const key of [number, fullName]) if (key !== undefined) seen.add(key);
}

export function validateAgainstDeclaration(unit: Unit, extension: Field, range: ExtensionRange): void {
  const declarations = findValue(range.options, "declaration")?.values ?? [];
  if (declarations.length === 0 && getEnumName(range.options, "verification") !== "DECLARATION") return;
  const declaration = declarationsByNumber.find(declarations, extension.number);
  const slot = `extension number ${extension.number} of "${range.parent.fullName}"`;
  if (!isMessageValue(declaration) || getBoolean(declaration, "reserved")) {
    unit.error(
      "extension-declaration",
      numberOf(extension),
      `${slot} is ${declaration ? "reserved" : "in a range that needs declarations, and has none"}`,
    );
    return;
  }
  const fullName = getString(declaration, "full_name");
  const type = getString(declaration, "type");
  const isRepeated = getBoolean(declaration, "repeated") ?? false;
  const actualType =
    extension.typeName === "" ? typeKeyword(extension.type) : extension.resolvedType && `.${extension.typeName}`;
  if (fullName !== undefined && fullName !== `.${extension.fullName}`) {
    unit.error(
      "extension-declaration",
      nameOf(extension),
      `${slot} is declared with the name "${fullName}", not ".${extension.fullName}"`,
    );
  }
  if (type !== undefined && actualType !== undefined && type !== actualType) {
    unit.error(
      "extension-declaration",
      extension.node?.type ?? 0,
      `${slot} is declared with the type "${type}", not "${actualType}"`,
    );
  }
  if (isRepeated !== (extension.label === "repeated")) {
    unit.error(
      "extension-declaration",
      extension.node?.first ?? 0,
      `${slot} is declared as ${isRepeated ? "repeated" : "not repeated"}`,
    );
  }
}

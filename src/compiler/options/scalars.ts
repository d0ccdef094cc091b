import { guessClause, nearest } from "../../system/util/nearest.js";
import type { Resolver } from "../link/resolver.js";
import { FieldType, typeKeyword } from "../schema/descriptor-enums.js";
import { INT32, INTEGER_RANGES, type IntegerRange, UINT32 } from "../schema/integers.js";
import type { Enum, Field, Value } from "../schema/model.js";
import { exactIntegerValue, integerValue } from "../syntax/numbers.js";
import { respelling } from "../syntax/repairs.js";
import type { ValueNode } from "../syntax/tree.js";
import type { Unit } from "../unit.js";

/** Reads a value for a field that is no message. Inside a literal, the text format's other spellings are allowed. */
export function scalarValue(
  resolver: Resolver,
  field: Field,
  node: ValueNode,
  isInLiteral: boolean,
): Value | undefined {
  const { unit } = resolver;
  switch (field.type) {
    case FieldType.String:
      return node.kind === "string" ? (node.bytes ?? node.text) : mismatch(unit, field, node, "a string in quotes");
    case FieldType.Bytes:
      return node.kind === "string"
        ? (node.bytes ?? Buffer.from(node.text))
        : mismatch(unit, field, node, "a string in quotes");
    case FieldType.Bool:
      return booleanValue(node, isInLiteral) ?? mismatch(unit, field, node, "true or false");
    case FieldType.Enum:
      return enumValue(resolver, field, field.resolvedType as Enum, node);
    case FieldType.Float:
    case FieldType.Double: {
      const value = floatValue(node, isInLiteral) ?? mismatch(unit, field, node, "a decimal number, inf or nan");
      return value !== undefined && field.type === FieldType.Float ? Math.fround(value) : value;
    }
    default:
      return integer(unit, field, node, INTEGER_RANGES.get(field.type) ?? INT32);
  }
}

export function mismatch(unit: Unit, field: Field, node: ValueNode, wanted: string): undefined {
  const found =
    node.kind === "string"
      ? "a string"
      : "text" in node
        ? `${node.isNegative ? "-" : ""}${node.text}`
        : node.kind === "list"
          ? "a list"
          : "a message";
  return unit.error("option-value", node, `"${field.name}" takes ${wanted}, not ${found}`);
}

function booleanValue(node: ValueNode, isInLiteral: boolean): boolean | undefined {
  if ((node.kind !== "identifier" && node.kind !== "integer") || node.isNegative) return undefined;
  if (node.text === "true" || node.text === "false") return node.text === "true";
  if (!isInLiteral) return undefined;
  if (node.kind === "integer") return [false, true][integerValue(node.text)];
  return /^(True|t)$/.test(node.text) ? true : /^(False|f)$/.test(node.text) ? false : undefined;
}

function floatValue(node: ValueNode, isInLiteral: boolean): number | undefined {
  if (!("isNegative" in node)) return undefined;
  const sign = node.isNegative ? -1 : 1;
  if (isInLiteral && /^0x/i.test(node.text)) return undefined;
  if (node.kind === "integer") return sign * integerValue(node.text);
  if (node.kind === "float") return sign * Number(node.text);
  const word = isInLiteral ? node.text.toLowerCase() : node.text;
  if (word === "inf" || (isInLiteral && word === "infinity")) return sign * Number.POSITIVE_INFINITY;
  return word === "nan" ? Number.NaN : undefined;
}

function integer(unit: Unit, field: Field, node: ValueNode, { min, max }: IntegerRange): number | bigint | undefined {
  if (node.kind !== "integer") return mismatch(unit, field, node, "an integer");
  // Converting a very long number takes quadratic time, and it could not fit anyway.
  const magnitude = node.text.replace(/^0[xX]?0*/, "").length > 30 ? max + 2n : exactIntegerValue(node.text);
  const value = node.isNegative ? -magnitude : magnitude;
  if (value < min || value > max || (node.isNegative && min === 0n)) {
    return unit.error(
      "option-value",
      node,
      `the value is out of range for the ${typeKeyword(field.type)} "${field.name}", which takes ${min} to ${max}`,
    );
  }
  return max > UINT32.max ? value : Number(value);
}

function enumValue(resolver: Resolver, field: Field, type: Enum, node: ValueNode): number | undefined {
  const { unit } = resolver;
  if (node.kind === "integer") return integer(unit, field, node, INT32) as number | undefined;
  if (node.kind !== "identifier" || node.isNegative)
    return mismatch(unit, field, node, `a value of enum "${type.fullName}"`);
  if (unit.isMuted) return undefined;
  const found = resolver.symbols.scopeOf(type.parent).members.get(node.text);
  const value =
    found?.kind === "enumValue" && found.parent === type ? found : type.values.find(({ name }) => name === node.text);
  if (value) return resolver.useMember(node, value).number;
  if (resolver.mayHaveLost(type.file, node.text)) return undefined;
  const guess = nearest(
    node.text,
    type.values.map(({ name }) => name),
  );
  return unit.error("option-value", node, `enum "${type.fullName}" has no value "${node.text}"${guessClause(guess)}`, {
    repair: respelling(unit.tree, node, guess),
  });
}

import { MAX_FIELD_NUMBER, MAX_INT32 } from "../schema/descriptor-enums.js";
import type { Enum, ExtensionRange, Message } from "../schema/model.js";
import { MAX_SHARED_OPTIONS } from "../syntax/limits.js";
import { replacementOf } from "../syntax/repairs.js";
import type { ExtensionsNode, RangeNode, ReservedNode } from "../syntax/tree.js";
import { type Declarer, deferOptions } from "./declarer.js";

export const IDENTIFIER = /^[A-Za-z_]\w*$/;

export function declareReserved({ unit }: Declarer, owner: Message | Enum, statement: ReservedNode): void {
  const max = owner.kind === "enum" ? MAX_INT32 : MAX_FIELD_NUMBER;
  for (const node of statement.ranges)
    owner.reservedRanges.push({ start: node.start.value, end: endOf(node, max), node });
  for (const name of statement.names) {
    if (name.isQuoted && unit.isEdition) {
      unit.error("reserved-name", name, `in an edition a reserved name has no quotes; write reserved ${name.text}`, {
        repair: IDENTIFIER.test(name.text) ? replacementOf(unit.tree, name, name.text) : undefined,
      });
    } else if (!name.isQuoted && !unit.isEdition) {
      unit.error("reserved-name", name, `before editions a reserved name needs quotes; write reserved "${name.text}"`, {
        repair: replacementOf(unit.tree, name, `"${name.text}"`),
      });
    } else if (!IDENTIFIER.test(name.text) && !unit.followsProtoc) {
      unit.error(
        "reserved-name",
        name,
        `the reserved name ${JSON.stringify(name.text)} is not an identifier; give each name its own quotes`,
      );
    }
    owner.reservedNames.push(name.text);
  }
}

export function declareExtensionRanges(declarer: Declarer, parent: Message, statement: ExtensionsNode): void {
  const { file } = parent;
  const optionTokens = statement.options ? statement.options.last - statement.options.first : 0;
  const isTooLarge = (statement.ranges.length - 1) * optionTokens > MAX_SHARED_OPTIONS;
  if (isTooLarge)
    declarer.unit.error("limit", statement.first, "too many ranges share these options; split the statement");
  for (const node of statement.ranges) {
    const range: ExtensionRange = {
      kind: "extensionRange",
      file,
      parent,
      index: parent.extensionRanges.length,
      start: node.start.value,
      end: endOf(node, MAX_FIELD_NUMBER),
      options: undefined,
      features: file.features,
      node,
      statement,
    };
    parent.extensionRanges.push(range);
    if (!isTooLarge) deferOptions(declarer, range, statement.options?.options);
  }
}

export function endsAtMax(node: RangeNode | undefined): boolean {
  return node?.end?.value === Number.POSITIVE_INFINITY && node.end.first === node.end.last;
}

function endOf(node: RangeNode, max: number): number {
  return endsAtMax(node) ? max : (node.end ?? node.start).value;
}

import { compareText } from "../../system/util/compare-text.js";
import { trimmed } from "../../system/util/trimmed.js";
import { kindName } from "../schema/describe.js";
import { Edition } from "../schema/descriptor-enums.js";
import type { Definition, Element, File, Message, Service } from "../schema/model.js";
import type { Scope, SymbolTable } from "../symbols.js";
import { MAX_SCOPE_NAME_LENGTH } from "../syntax/limits.js";
import { type Declaration, type EnumNode, type MessageNode, type OptionNode, startOffset } from "../syntax/tree.js";
import type { Unit } from "../unit.js";

/** What turning one file's tree into elements needs at every step. */
export interface Declarer {
  readonly unit: Unit;
  readonly units: ReadonlyMap<File, Unit>;
  readonly symbols: SymbolTable;
}

const BLAME_ORDER: readonly Definition["kind"][] = [
  "message",
  "enum",
  "field",
  "enumValue",
  "oneof",
  "service",
  "method",
];

export function define({ unit, units, symbols }: Declarer, scope: Scope, definition: Definition): void {
  const earlier = symbols.add(scope, definition);
  if (earlier === undefined) return;
  const isSibling = definition.kind === "enumValue" || earlier.kind === "enumValue";
  const hint = isSibling
    ? "An enum's values belong to the scope around the enum; give them its name as a prefix."
    : undefined;
  const isEarlierBlamed =
    (earlier.file === unit.file || !earlier.file.isImport) && !isBlamedBefore(definition, earlier);
  const [blamed, other] = isEarlierBlamed ? [earlier, definition] : [definition, earlier];
  if (!unit.isMuted) reportDuplicate(units, blamed, other, hint);
}

export function reportDuplicate(units: Declarer["units"], blamed: Definition, other: Definition, hint?: string): void {
  const message = `"${blamed.fullName}" is defined twice: also by the ${origin(other)} at ${place(other)}`;
  units.get(blamed.file)?.error(blamed.node?.nameToken ?? 0, message, hint);
}

/** buf's order: by kind, then by path. An import is not the user's to change, so it is never put first. */
function isBlamedBefore(a: Definition, b: Definition): boolean {
  if (a.file !== b.file && a.file.isImport) return false;
  return (BLAME_ORDER.indexOf(a.kind) - BLAME_ORDER.indexOf(b.kind) || compareText(a.file.path, b.file.path)) < 0;
}

export function checkNameLength({ unit }: Declarer, { fullName, node }: Message | Service): void {
  if (fullName.length > MAX_SCOPE_NAME_LENGTH)
    unit.error(node?.nameToken ?? 0, `a full name may have at most ${MAX_SCOPE_NAME_LENGTH} characters`);
}

function origin(definition: Definition): string {
  if (definition.kind !== "message" || definition.node?.kind !== "field") return kindName(definition);
  return definition.isMapEntry ? `entry type of the map "${definition.node.name}"` : "group";
}

function place({ file: { tree, displayPath }, node }: Definition): string {
  return tree && node ? `${displayPath}:${tree.source.lineIndex(startOffset(tree, node.nameToken)) + 1}` : displayPath;
}

export function deferOptions(
  { unit }: Declarer,
  element: Element,
  declarations: readonly Declaration[] | undefined,
): void {
  if (declarations?.some(isOption))
    unit.pendingOptions.push({ element, nodes: trimmed(declarations.filter(isOption)) });
}

function isOption(node: Declaration): node is OptionNode {
  return node.kind === "option";
}

export function checkVisibilityKeyword({ unit }: Declarer, node: MessageNode | EnumNode): void {
  if (node.visibility && unit.file.edition < Edition.Edition2024) {
    unit.error(node.first, `"${node.visibility}" needs edition 2024 or later`);
  }
}

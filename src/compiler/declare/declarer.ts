import { compareText } from "../../system/util/compare-text.js";
import { trimmed } from "../../system/util/trimmed.js";
import { ALSO_DEFINED } from "../errors/file-error.js";
import { kindName } from "../schema/describe.js";
import { Edition } from "../schema/descriptor-enums.js";
import type { Definition, Element, Message, Service } from "../schema/model.js";
import type { Scope, SymbolTable } from "../symbols.js";
import { MAX_SCOPE_NAME_LENGTH } from "../syntax/limits.js";
import { type Declaration, type EnumNode, type MessageNode, type OptionNode, startOffset } from "../syntax/tree.js";
import type { Unit } from "../unit.js";
import { nameOf } from "../validate/places.js";

/** What turning one file's tree into elements needs at every step. */
export interface Declarer {
  readonly unit: Unit;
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

/** A name that another file has too is left to `clashesAmong`, as that file may not be imported. */
export function define({ unit, symbols }: Declarer, scope: Scope, definition: Definition): void {
  const earlier = symbols.add(scope, definition);
  if (earlier === undefined) return;
  const { blamed, other, message, line, hint } = defineTwice(earlier, definition);
  unit.error("duplicate-name", nameOf(blamed), message, {
    hint,
    question: { about: "file", path: unit.file.path, after: line },
    other: [nameOf(other), ALSO_DEFINED],
  });
}

interface DoubleDefinition {
  readonly blamed: Definition;
  readonly other: Definition;
  /** The path of the other's file goes between this and `line`. */
  readonly message: string;
  readonly line: string;
  readonly hint: string | undefined;
}

export function defineTwice(earlier: Definition, later: Definition): DoubleDefinition {
  const isSibling = later.kind === "enumValue" || earlier.kind === "enumValue";
  const hint = isSibling
    ? "An enum's values belong to the scope around the enum; give them its name as a prefix."
    : undefined;
  const isEarlierBlamed = (earlier.file === later.file || !earlier.file.isImport) && !isBlamedBefore(later, earlier);
  const [blamed, other] = isEarlierBlamed ? [earlier, later] : [later, earlier];
  const message = `"${later.fullName}" is defined twice: also by the ${origin(other)} at `;
  return { blamed, other, message, line: lineOf(other), hint };
}

/** buf's order: by kind, then by path. An import is not the user's to change, so it is never put first. */
function isBlamedBefore(a: Definition, b: Definition): boolean {
  if (a.file !== b.file && a.file.isImport) return false;
  // The members of a package and of its namesake go by path alone.
  const byKind = a.file.package === b.file.package ? BLAME_ORDER.indexOf(a.kind) - BLAME_ORDER.indexOf(b.kind) : 0;
  return (byKind || compareText(a.file.path, b.file.path)) < 0;
}

export function checkNameLength({ unit }: Declarer, { fullName, node }: Message | Service): void {
  if (fullName.length > MAX_SCOPE_NAME_LENGTH)
    unit.error("limit", node?.nameToken ?? 0, `a full name may have at most ${MAX_SCOPE_NAME_LENGTH} characters`);
}

function origin(definition: Definition): string {
  if (definition.kind !== "message" || definition.node?.kind !== "field") return kindName(definition);
  return definition.isMapEntry ? `entry type of the map "${definition.node.name}"` : "group";
}

function lineOf({ file: { tree }, node }: Definition): string {
  return tree && node ? `:${tree.source.lineIndex(startOffset(tree, node.nameToken)) + 1}` : "";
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
    unit.error("edition-mismatch", node.first, `"${node.visibility}" needs edition 2024 or later`);
  }
}

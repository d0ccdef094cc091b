import { kindName } from "../../schema/describe.js";
import { Edition } from "../../schema/descriptor-enums.js";
import type { Definition, Element, File } from "../../schema/model.js";
import { type Declaration, type EnumNode, type MessageNode, type OptionNode, startOffset } from "../../syntax/tree.js";
import type { Scope, SymbolTable } from "../symbols.js";
import type { Unit } from "../unit.js";

/** What turning one file's tree into elements needs at every step. */
export interface Declarer {
  readonly unit: Unit;
  readonly units: ReadonlyMap<File, Unit>;
  readonly symbols: SymbolTable;
}

export function define(
  { unit, units, symbols }: Declarer,
  scope: Scope,
  definition: Definition,
  nameToken: number,
): void {
  const earlier = symbols.add(scope, definition);
  if (earlier === undefined) return;
  const isSibling = definition.kind === "enumValue" || earlier.kind === "enumValue";
  const hint = isSibling
    ? "An enum's values belong to the scope around the enum; give them its name as a prefix."
    : undefined;
  // As in buf, the error is at the first definition, unless that one is not the user's to change.
  const home = earlier.file === unit.file || !earlier.file.isImport ? units.get(earlier.file) : undefined;
  const other = home ? definition : earlier;
  const message = `"${definition.fullName}" is defined twice: also by the ${origin(other)} at ${place(other)}`;
  if (!unit.isMuted) (home ?? unit).error(home ? (earlier.node?.nameToken ?? 0) : nameToken, message, hint);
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
  if (declarations === undefined) return;
  const nodes = declarations.filter((node): node is OptionNode => node.kind === "option");
  if (nodes.length > 0) unit.pendingOptions.push({ element, nodes });
}

export function checkVisibilityKeyword({ unit }: Declarer, node: MessageNode | EnumNode): void {
  if (node.visibility && unit.file.edition < Edition.Edition2024) {
    unit.error(node.first, `"${node.visibility}" needs edition 2024 or later`);
  }
}

// Which declarations some name prefixes stand for. Only the syntax is read, so imports need not be there.
import type {
  Declaration,
  EnumNode,
  EnumValueNode,
  FieldNode,
  MessageNode,
  MethodNode,
  PackageNode,
  ServiceNode,
  SyntaxTree,
} from "../../compiler/syntax/tree.js";

/** A package statement stands for its file. */
export type Deprecatable = PackageNode | MessageNode | FieldNode | EnumNode | EnumValueNode | ServiceNode | MethodNode;

/**
 * A prefix is a full name or whole parts at its start. It takes in the files, types and methods under it, but a field
 * or an enum value only by its full name. A group goes by its name as written.
 */
export function elementsUnder(tree: SyntaxTree, prefixes: readonly string[]): Deprecatable[] {
  const isUnder = (name: string): boolean =>
    prefixes.some((prefix) => prefix === "" || name === prefix || name.startsWith(`${prefix}.`));

  function* search(declarations: readonly Declaration[], scope: string): Generator<Deprecatable> {
    for (const node of declarations) {
      if (node.kind === "package" && isUnder(node.name.text)) yield node;
      if (node.kind === "oneof" || node.kind === "extend") yield* search(node.body.declarations, scope);
      if (node.kind === "oneof" || !("nameToken" in node)) continue;
      const name = scope + node.name;
      if (node.kind === "field" || node.kind === "enumValue") {
        if (prefixes.includes(name)) yield node;
        if (node.kind === "field" && node.group) yield* search(node.group.declarations, `${name}.`);
      } else {
        if (isUnder(name)) yield node;
        // An enum's values are named beside it, not inside it.
        if (node.body) yield* search(node.body.declarations, node.kind === "enum" ? scope : `${name}.`);
      }
    }
  }

  const packageName = tree.declarations.find((node) => node.kind === "package")?.name.text;
  return [...search(tree.declarations, packageName === undefined ? "" : `${packageName}.`)];
}

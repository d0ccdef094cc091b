import type { Body, Declaration } from "../../compiler/syntax/tree.js";

export function bodyIn(node: Declaration): Body | undefined {
  return node.kind === "field" ? node.group : "body" in node ? node.body : undefined;
}

/** At any depth, each before those in its body. */
export function allDeclarations(nodes: readonly Declaration[], found: Declaration[] = []): Declaration[] {
  for (const node of nodes) {
    found.push(node);
    allDeclarations(bodyIn(node)?.declarations ?? [], found);
  }
  return found;
}

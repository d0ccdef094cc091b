import type { Service } from "../schema/model.js";
import { newMethod, newService } from "../schema/new-elements.js";
import { qualify, type Scope } from "../symbols.js";
import type { MethodNode, ServiceNode } from "../syntax/tree.js";
import { checkNameLength, type Declarer, deferOptions, define } from "./declarer.js";

export function declareService(declarer: Declarer, outer: Scope, node: ServiceNode): void {
  const { file } = declarer.unit;
  const service = newService(file, node.name, qualify(outer, node.name), node);
  file.services.push(service);
  define(declarer, outer, service);
  checkNameLength(declarer, service);
  deferOptions(declarer, service, node.body.declarations);
  const scope = declarer.symbols.open(service, outer);
  for (const child of node.body.declarations)
    if (child.kind === "method") declareMethod(declarer, service, scope, child);
}

function declareMethod(declarer: Declarer, parent: Service, scope: Scope, node: MethodNode): void {
  const method = newMethod(parent, node.name, qualify(scope, node.name), node);
  parent.methods.push(method);
  define(declarer, scope, method);
  if (node.body === undefined) return;
  // Braces give the descriptor an options message, even when they are empty.
  const nodes = node.body.declarations.filter((child) => child.kind === "option");
  declarer.unit.pendingOptions.push({ element: method, nodes });
}

import type { Method, Service } from "../schema/model.js";
import { qualify, type Scope } from "../symbols.js";
import type { MethodNode, ServiceNode } from "../syntax/tree.js";
import { checkNameLength, type Declarer, deferOptions, define } from "./declarer.js";

export function declareService(declarer: Declarer, outer: Scope, node: ServiceNode): void {
  const { file } = declarer.unit;
  const service: Service = {
    kind: "service",
    name: node.name,
    fullName: qualify(outer, node.name),
    file,
    parent: file,
    index: file.services.length,
    methods: [],
    options: undefined,
    features: file.features,
    node,
  };
  file.services.push(service);
  define(declarer, outer, service);
  checkNameLength(declarer, service);
  deferOptions(declarer, service, node.body.declarations);
  const scope = declarer.symbols.open(service, outer);
  for (const child of node.body.declarations)
    if (child.kind === "method") declareMethod(declarer, service, scope, child);
}

function declareMethod(declarer: Declarer, parent: Service, scope: Scope, node: MethodNode): void {
  const method: Method = {
    kind: "method",
    name: node.name,
    fullName: qualify(scope, node.name),
    file: parent.file,
    parent,
    index: parent.methods.length,
    inputName: node.input.type.text,
    input: undefined,
    outputName: node.output.type.text,
    output: undefined,
    isClientStreaming: node.input.isStream,
    isServerStreaming: node.output.isStream,
    options: undefined,
    features: parent.features,
    node,
  };
  parent.methods.push(method);
  define(declarer, scope, method);
  if (node.body === undefined) return;
  // Braces give the descriptor an options message, even when they are empty.
  const nodes = node.body.declarations.filter((child) => child.kind === "option");
  declarer.unit.pendingOptions.push({ element: method, nodes });
}

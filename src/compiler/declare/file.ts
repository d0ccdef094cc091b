import { type Declarer, deferOptions } from "./declarer.js";
import { declareEnum } from "./enum.js";
import { declareExtend, declareMessage } from "./message.js";
import { declareService } from "./service.js";

/** Builds a file's elements from its tree, and enters their names in the table. */
export function declareFile(declarer: Declarer): void {
  const { file, tree } = declarer.unit;
  const scope = declarer.symbols.openPackage(file);
  deferOptions(declarer, file, tree.declarations);
  for (const node of tree.declarations) {
    if (node.kind === "message") declareMessage(declarer, file, scope, node);
    else if (node.kind === "enum") declareEnum(declarer, file, scope, node);
    else if (node.kind === "service") declareService(declarer, scope, node);
    else if (node.kind === "extend") declareExtend(declarer, file, scope, node);
  }
}

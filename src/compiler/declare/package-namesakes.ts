// A package may have the full name of a message or a service in a file that it never meets. Their members are then in
// different scopes, yet must not have the same full name.

import { compareText } from "../../system/util/compare-text.js";
import type { Definition } from "../schema/model.js";
import type { Scope, SymbolTable } from "../symbols.js";
import { type Declarer, reportDuplicate } from "./declarer.js";

/** To be called once every file is declared. */
export function checkPackageNamesakes(units: Declarer["units"], symbols: SymbolTable): void {
  /** `namesakes` are the messages and services that have the package's full name. */
  function visit(inPackage: Scope, namesakes: readonly Scope[]): void {
    for (const [name, member] of namesakes.flatMap(({ members }) => [...members])) {
      const rival = inPackage.members.get(name);
      if (rival === undefined || (member.kind === "oneof" && member.isSynthetic)) continue;
      const [blamed, other] = isBlamed(member, rival) ? [member, rival] : [rival, member];
      reportDuplicate(units, blamed, other, `"${inPackage.fullName}" also names a package; rename one of the two.`);
    }
    for (const [name, inner] of inPackage.packages ?? []) {
      const owners = [inPackage, ...namesakes].flatMap(({ members }) => members.get(name) ?? []);
      visit(
        inner,
        owners.flatMap((owner) => (owner.kind === "message" || owner.kind === "service" ? symbols.scopeOf(owner) : [])),
      );
    }
  }
  visit(symbols.root, []);
}

/** As in buf, the first by path. But an import is not the user's to change, and a map's key is written nowhere. */
function isBlamed(member: Definition, rival: Definition): boolean {
  if (member.node === undefined) return false;
  if (member.file.isImport !== rival.file.isImport) return rival.file.isImport;
  return compareText(member.file.path, rival.file.path) < 0;
}

// Errors between files that need not import each other: a name or an extension number that two of them claim.
import { defineTwice } from "../declare/declarer.js";
import type { Definition, Field, File } from "../schema/model.js";
import type { Diagnostic } from "../source/diagnostic.js";
import type { Unit } from "../unit.js";
import { extensionRangeHolding } from "../validate/numbers.js";
import { nameOf, numberOf, type Place } from "../validate/places.js";
import { extensionsIn, numberClaimOf, topLevelDefinitions } from "./claims.js";

type Report = (file: File, at: Place, message: string, hint?: string) => void;

/** `units` are in image order. */
export function clashesAmong(units: readonly Unit[]): Diagnostic[] {
  const found: Diagnostic[] = [];
  const heard = new Map(units.flatMap((unit) => (unit.isMuted ? [] : [[unit.file, unit]])));
  const report: Report = (file, at, message, hint) => {
    const unit = heard.get(file);
    if (unit) found.push({ ...unit.describe(at, message, hint), path: file.displayPath, source: unit.tree.source });
  };
  const names = new Map<string, Definition>();
  const numbers = new Map<string, Field>();
  for (const { file, isMuted } of units) {
    for (const definition of topLevelDefinitions(file)) claimName(names, definition, isMuted ? undefined : report);
    for (const extension of isMuted ? [] : extensionsIn(file)) claimNumber(numbers, extension, report);
  }
  return found;
}

/** What lies inside a definition that clashes would only repeat the error. */
function claimName(names: Map<string, Definition>, definition: Definition, report: Report | undefined): void {
  const earlier = names.get(definition.fullName);
  if (earlier === undefined) {
    names.set(definition.fullName, definition);
    for (const member of membersOf(definition)) claimName(names, member, report);
  } else if (earlier.file !== definition.file) {
    const { blamed, other, message, line, hint } = defineTwice(earlier, definition);
    report?.(blamed.file, nameOf(blamed), `${message}${other.file.displayPath}${line}`, hint);
  }
}

function membersOf(owner: Definition): Definition[] {
  if (owner.kind === "service") return owner.methods;
  if (owner.kind !== "message") return [];
  const { messages, enums, fields, extensions } = owner;
  const oneofs = owner.oneofs.filter(({ isSynthetic }) => !isSynthetic);
  return [...messages, ...enums, ...enums.flatMap(({ values }) => values), ...fields, ...oneofs, ...extensions];
}

function claimNumber(numbers: Map<string, Field>, extension: Field, report: Report): void {
  const { extendee, number } = extension;
  if (extendee === undefined || extensionRangeHolding(extendee, number) === undefined) return;
  const owner = numbers.get(numberClaimOf(extension));
  if (owner === undefined) numbers.set(numberClaimOf(extension), extension);
  if (owner === undefined || owner.fullName === extension.fullName) return;
  const message = `number ${number} of "${extendee.fullName}" is already used by "${owner.fullName}" in ${owner.file.displayPath}`;
  report(extension.file, numberOf(extension), message);
}

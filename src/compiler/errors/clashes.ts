// Errors between files that need not import each other: a name or an extension number that two of them claim.
import { defineTwice } from "../declare/declarer.js";
import type { Definition, Field, File } from "../schema/model.js";
import { COMPILE, type Diagnostic } from "../source/diagnostic.js";
import type { ErrorCode } from "../source/error-code.js";
import type { Place, Unit } from "../unit.js";
import { extensionRangeHolding } from "../validate/numbers.js";
import { nameOf, numberOf } from "../validate/places.js";
import { extensionsIn, numberClaimOf, topLevelDefinitions } from "./claims.js";
import { ALSO_DEFINED, ALSO_USED } from "./file-error.js";

interface Clash {
  readonly code: ErrorCode;
  readonly message: string;
  readonly hint?: string | undefined;
  readonly blamed: readonly [file: File, at: Place];
  readonly other: readonly [file: File, at: Place, message: string];
}

type Report = (clash: Clash) => void;

/** `units` are in image order. */
export function clashesAmong(units: readonly Unit[]): Diagnostic[] {
  const found: Diagnostic[] = [];
  const byFile = new Map(units.map((unit) => [unit.file, unit]));
  const report: Report = ({ blamed: [file, at], other: [otherFile, ...otherPlace], ...error }) => {
    const unit = byFile.get(file);
    if (!unit || unit.isMuted) return;
    const other = byFile.get(otherFile)?.relate(...otherPlace);
    const place = { path: file.displayPath, span: unit.spanOf(at), source: unit.tree.source };
    found.push({ type: COMPILE, ...error, ...place, related: other && [other] });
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
    report?.({
      code: "duplicate-name",
      message: `${message}${other.file.displayPath}${line}`,
      hint,
      blamed: [blamed.file, nameOf(blamed)],
      other: [other.file, nameOf(other), ALSO_DEFINED],
    });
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
  report({
    code: "duplicate-number",
    message,
    blamed: [extension.file, numberOf(extension)],
    other: [owner.file, numberOf(owner), ALSO_USED],
  });
}

// A file that a module merely stopped importing has not been deleted, though buf reports it so.
import type { BreakingSide } from "../../breaking/breaking.js";
import type { BreakingFinding } from "../../breaking/finding.js";
import { inImportOrder } from "../../compiler/schema/import-order.js";
import type { File } from "../../compiler/schema/model.js";
import type { Previous } from "./sides.js";

export interface KeptSide extends BreakingSide {
  /** False for a finding that only says that such a file, or something in it, is gone. */
  counts(finding: BreakingFinding): boolean;
}

export function withoutDroppedImports(
  { mayDropImport }: Previous,
  side: BreakingSide,
  currentTargets: readonly File[],
): KeptSide {
  if (!mayDropImport) return { ...side, counts: () => true };
  const current = inImportOrder(currentTargets);
  // What a file imports publicly is a part of it, to those who import it.
  const own = new Set(side.targets);
  for (const { imports } of own)
    for (const { file, modifier } of imports) if (file && modifier === "public") own.add(file);
  const kept = new Set([...current, ...own].map(({ path }) => path));
  const dropped = new Set(
    side.schema.files.flatMap(({ path }) => (kept.has(path) || !mayDropImport(path) ? [] : path)),
  );
  // A type that is now imported from another file must still be compared.
  const names = new Set(dropped.size > 0 ? current.flatMap(namesIn) : []);
  const files = side.schema.files.filter(
    (file) => !dropped.has(file.path) || namesIn(file).some((name) => names.has(name)),
  );
  return {
    schema: { ...side.schema, files },
    targets: side.targets,
    counts: ({ path, key }) => path !== undefined || !dropped.has(key.file),
  };
}

function namesIn({ messages, enums, extensions }: File): string[] {
  return [...messages, ...enums, ...extensions].map(({ fullName }) => fullName);
}

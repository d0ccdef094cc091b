import { Edition, editionName } from "../../compiler/schema/descriptor-enums.js";
import type { File } from "../../compiler/schema/model.js";
import { ALL, CODE_AND_CSR, inCategories } from "../categories.js";
import { inPackage } from "../examples.js";
import { movedName } from "../renames/replacement.js";
import type { Break, BreakingRule, Proof } from "../rule.js";
import { sameValue } from "../same-value.js";
import { declarationsOf, SchemaIndex, walkDeclarations } from "../schema-index.js";
import { describe, quote } from "../wording.js";

export const FILE_RULES: readonly BreakingRule[] = [
  {
    id: "FILE_NO_DELETE",
    categories: inCategories("CSR", "FILE"),
    purpose: "No file is deleted.",
    rationale: "Other schemas import a file by its path, and so does the generated code of many languages.",
    hurts: ["code"],
    examples: {
      before: { "order.proto": inPackage("acme.v1"), "refund.proto": inPackage("acme.v1") },
      bad: { "order.proto": inPackage("acme.v1") },
    },
    previous(previous, { current, report }): void {
      if (previous.kind !== "file" || current.file(previous.path)) return;
      report({
        before: previous.path,
        ...remainsOf(previous, current),
        element: undefined,
        message: `${describe(previous)} was deleted${previous.isImport ? ", or is no longer imported" : ""}.`,
        advice: previous.isImport
          ? "Pass --exclude-imports to compare only your own files."
          : "Keep the file, with the option deprecated = true, until nothing imports it.",
        replaced: { previous },
      });
    },
  },
  {
    id: "PACKAGE_NO_DELETE",
    categories: inCategories("PACKAGE"),
    purpose: "No package is deleted.",
    rationale: "Code that imports the generated package no longer compiles.",
    hurts: ["code"],
    examples: {
      before: { "order.proto": inPackage("acme.v1") },
      bad: { "order.proto": inPackage("acme.v2") },
      good: { "renamed.proto": inPackage("acme.v1") },
    },
    previousPackage(previous, { current, report }): void {
      if (current.kindsIn(previous.package)) return;
      report({
        subjectName: previous.package,
        before: previous.package,
        element: undefined,
        message: `Package ${quote(previous.package)} was deleted${previous.isImport ? ", or is no longer imported" : ""}.`,
        advice: "Keep the package beside its successor until nothing uses it.",
        replaced: { previous: { kind: "package", name: previous.package } },
      });
    },
  },
  {
    id: "FILE_SAME_PACKAGE",
    categories: { ...ALL, v1beta1: ["FILE"] },
    purpose: "A file keeps its package.",
    rationale: "The package is part of every full name, which RPC paths, `Any` values and generated code all use.",
    hurts: ["wire", "json", "code"],
    examples: { before: inPackage("acme.v1"), bad: inPackage("acme.v2") },
    file: sameValue({
      name: "package",
      read: (file) => file.package,
      parts: ["package"],
      isWritten: (file) => file.package !== "",
      advice: "Copy the file into the new package, and keep this one.",
      replaced: (previous, current) => ({ previous, current }),
      isHarmless: movesOnlyData,
    }),
  },
  {
    id: "FILE_SAME_SYNTAX",
    categories: CODE_AND_CSR,
    purpose: "A file keeps its syntax.",
    rationale: "Generators write different code for proto2, proto3 and editions. One edition may follow another.",
    hurts: ["code"],
    examples: { before: 'syntax = "proto2";', bad: 'syntax = "proto3";' },
    file: sameValue({
      name: "syntax",
      read: ({ edition }) => (edition >= Edition.Edition2023 ? "editions" : editionName(edition)),
      parts: ["syntax"],
      isWritten: (file) => file.isSyntaxSpecified,
      advice: (before) => `Stay with ${before} here, and change syntax in the next version of the package.`,
    }),
  },
];

/** Messages and enums are encoded without their package. RPC paths and the JSON keys of extensions hold it. */
function movesOnlyData(previous: File, current: File, proof: Proof): boolean {
  const moved = new SchemaIndex([current]);
  return (
    proof.promised !== "code" &&
    declarationsOf(previous).every((each) => {
      if (each.kind === "service" || each.kind === "field") return false;
      return proof.areAlike(
        each,
        moved.find(each.kind, movedName(each.fullName, previous.package, current.package) ?? ""),
      );
    })
  );
}

/** Nothing else reports what a deleted file declared. So once a rename is accepted, a loss from it must be a new break. */
function remainsOf(deleted: File, current: SchemaIndex): Pick<Break, "after" | "detail"> {
  const homes = new Set<string>();
  const lost: string[] = [];
  walkDeclarations(deleted, (declaration) => {
    if (declaration.kind === "file") return;
    const home = current.find(declaration.kind, declaration.fullName)?.file.path;
    if (home === undefined) lost.push(declaration.fullName);
    else homes.add(home);
  });
  if (homes.size === 0) return { after: undefined };
  return {
    after: [...homes].sort().join(", "),
    detail: lost.length > 0 ? `without ${lost.sort().join(", ")}` : undefined,
  };
}

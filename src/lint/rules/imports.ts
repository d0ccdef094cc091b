import type { Fix } from "../../compiler/findings/fix.js";
import type { File, Import } from "../../compiler/schema/model.js";
import { packageStability } from "../../compiler/schema/package-version.js";
import { BASIC_SENSE, inEveryVersion } from "../categories.js";
import { block, exampleFile } from "../examples.js";
import type { Example, LintRule } from "../rule.js";
import { removeStatement } from "../statement-edits.js";

const TIMESTAMP = '"google/protobuf/timestamp.proto"';
const ORDER = block("message Order", "google.protobuf.Timestamp create_time = 1;");
const GOOD_IMPORT = `import ${TIMESTAMP};\n${ORDER}`;

function importingMoney(version: string): Example {
  const path = `money/${version}/money.proto`;
  return {
    "acme/v1/order.proto": exampleFile("acme.v1", `import "${path}";`),
    [path]: exampleFile(`money.${version}`),
  };
}

function importRemoval({ tree }: File, { node, path }: Import): Fix | undefined {
  if (tree === undefined || node === undefined) return undefined;
  const edits = removeStatement(tree, node);
  return { kind: "edit", description: "Remove the import", isSafe: true, edits, removesImport: path };
}

export const IMPORT_RULES: readonly LintRule[] = [
  {
    id: "IMPORT_NO_PUBLIC",
    categories: BASIC_SENSE,
    purpose: "No import is public.",
    rationale: "A public import hides where a type comes from, and generators support it unevenly.",
    examples: { bad: `import public ${TIMESTAMP};\n${ORDER}`, good: GOOD_IMPORT },
    file(element, { report }) {
      for (const part of element.imports) {
        if (part.modifier !== "public") continue;
        const hint = "Files that rely on it will need an import of their own.";
        report({ part, message: `Import "${part.path}" is public; it should be a plain import.`, hint });
      }
    },
  },
  {
    id: "IMPORT_NO_WEAK",
    categories: inEveryVersion([]),
    purpose: "Checks nothing any more.",
    rationale: "It once reported weak imports. The ID is still accepted, so that older configs load.",
    replacedBy: [],
  },
  {
    id: "IMPORT_USED",
    categories: { v1: ["BASIC"], v2: ["BASIC"] },
    purpose: "Every import is used.",
    rationale: "An unused import still makes everyone who compiles the file fetch, generate and link what it names.",
    fixes: "safe",
    examples: { bad: `import ${TIMESTAMP};\nmessage Order {}`, good: GOOD_IMPORT },
    file(element, { report }) {
      for (const part of element.imports) {
        if (!part.isUnused) continue;
        const message = `Import "${part.path}" is not used; remove it.`;
        report({ part, message, fix: () => importRemoval(element, part) });
      }
    },
  },
  {
    id: "STABLE_PACKAGE_NO_IMPORT_UNSTABLE",
    categories: { v2: [] },
    purpose: "Stable packages import no alpha, beta or test package.",
    rationale:
      "A stable package cannot keep its promise when its types are built from ones that may still change. " +
      "Only imports between the linted files of one module are checked.",
    examples: { bad: importingMoney("v1beta1"), good: importingMoney("v1") },
    outlines(files, { report }) {
      const unstable = new Set(
        files.flatMap((file) => (packageStability(file.package) === "unstable" ? file.path : [])),
      );
      for (const file of files.filter((each) => packageStability(each.package) === "stable")) {
        for (const { path, package: imported, isOption, site } of file.imports) {
          if (isOption || !unstable.has(path)) continue;
          const message =
            `Stable package "${file.package}" imports "${path}" of unstable package ` +
            `"${imported}"; it should depend on a stable version.`;
          report({ file, site, message, detail: path });
        }
      }
    },
  },
];

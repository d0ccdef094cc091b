import { posix } from "node:path";
import { FILE_LAYOUT } from "../categories.js";
import { disagreements } from "../disagreements.js";
import { exampleFile } from "../examples.js";
import type { Outline } from "../outline.js";
import type { LintRule } from "../rule.js";
import { listSome } from "../wording.js";

const ORDER_FILE = { "acme/v1/order.proto": exampleFile("acme.v1") };
const GOOD_LAYOUT = { ...ORDER_FILE, "acme/v1/invoice.proto": exampleFile("acme.v1") };

const folderOf = ({ path }: Pick<Outline, "path">): string => posix.dirname(path);
const packageOf = (file: Outline): string => file.package;

export const LAYOUT_RULES: readonly LintRule[] = [
  {
    id: "DIRECTORY_SAME_PACKAGE",
    categories: FILE_LAYOUT,
    purpose: "The files of a folder are in one package.",
    rationale: "Generated code often mirrors the folders, and Go, for one, allows a folder only one package.",
    examples: { bad: { ...ORDER_FILE, "acme/v1/invoice.proto": exampleFile("billing.v1") }, good: GOOD_LAYOUT },
    outlines(files, { report }) {
      for (const { key, members, values } of disagreements(files, folderOf, packageOf)) {
        const packages = listSome(values.map((name) => (name === "" ? "no package" : `"${name}"`)));
        const message = `Folder "${key}" should hold one package, but has files with ${packages}.`;
        for (const file of members) report({ file, site: file.packageSite, message });
      }
    },
  },
  {
    id: "PACKAGE_DIRECTORY_MATCH",
    categories: FILE_LAYOUT,
    purpose: "A file's folder, from the module's root, spells its package.",
    rationale:
      "Import paths share one namespace across all modules. When they follow packages they do not collide, and a " +
      "type's name tells where to find it.",
    examples: { bad: { "protos/order.proto": exampleFile("acme.v1") }, good: ORDER_FILE },
    file(element, { report }) {
      const expected = element.package.replaceAll(".", "/");
      const folder = folderOf(element);
      if (expected === "" || expected === folder) return;
      report({
        part: "package",
        message: `Package "${element.package}" belongs in the folder "${expected}" of its module, not in "${folder}".`,
        hint: folder.endsWith(`/${expected}`)
          ? `The layout is right if "${folder.slice(0, -expected.length - 1)}" is made a module in buf.yaml.`
          : undefined,
      });
    },
  },
  {
    id: "PACKAGE_SAME_DIRECTORY",
    categories: FILE_LAYOUT,
    purpose: "The files of a package are in one folder.",
    rationale: "Plugins usually run once for each folder, so they see a scattered package only in pieces.",
    examples: { bad: { ...ORDER_FILE, "billing/invoice.proto": exampleFile("acme.v1") }, good: GOOD_LAYOUT },
    outlines(files, { report }) {
      for (const { key, members, values } of disagreements(files, packageOf, folderOf)) {
        const subject = key === "" ? "Files without a package" : `Files of package "${key}"`;
        const message = `${subject} should share one folder, but are in ${listSome(values.map((each) => `"${each}"`))}.`;
        for (const file of members) report({ file, site: file.packageSite, message });
      }
    },
  },
];

import { posix } from "node:path";
import { packageStability } from "../../compiler/schema/package-version.js";
import { toLowerSnakeCase } from "../../system/util/casing.js";
import { BASIC_STYLE, inEveryVersion, STANDARD_STYLE } from "../categories.js";
import { exampleFile } from "../examples.js";
import type { LintRule } from "../rule.js";
import { insertFirstStatement } from "../statement-edits.js";

const GOOD_FILE = { "acme/v1/line_item.proto": exampleFile("acme.v1") };

export const FILE_RULES: readonly LintRule[] = [
  {
    id: "FILE_LOWER_SNAKE_CASE",
    categories: STANDARD_STYLE,
    purpose: "File names are lower_snake_case.",
    rationale:
      "Generators turn file names into module and class names, and some file systems do not tell capitals from " +
      "small letters.",
    fixes: "unsafe",
    examples: { bad: { "acme/v1/LineItem.proto": exampleFile("acme.v1") }, good: GOOD_FILE },
    file(element, { report }) {
      const { base, name, ext } = posix.parse(element.path);
      const expected = toLowerSnakeCase(name);
      if (expected === name) return;
      report({
        message: `File name "${base}" should be lower_snake_case: "${expected}${ext}".`,
        fix: () => ({ kind: "rename", element, name: expected + ext }),
      });
    },
  },
  {
    id: "SYNTAX_SPECIFIED",
    categories: { v1: ["BASIC"], v2: ["BASIC"] },
    purpose: "Every file states its syntax or edition.",
    rationale: "A file that states neither is proto2, which its author may not have meant.",
    fixes: "safe",
    examples: { bad: { "acme/v1/line_item.proto": "package acme.v1;" }, good: GOOD_FILE },
    file(element, { report }) {
      if (element.isSyntaxSpecified) return;
      report({
        element,
        message: `File "${element.path}" should start with a syntax or edition statement.`,
        hint: 'It is read as proto2 now, so `syntax = "proto2";` keeps its meaning.',
        fix: () =>
          element.tree && {
            kind: "edit",
            description: "State that the file is proto2",
            isSafe: true,
            edits: [insertFirstStatement(element.tree, 'syntax = "proto2";')],
          },
      });
    },
  },
  {
    id: "PACKAGE_DEFINED",
    categories: inEveryVersion(["MINIMAL"], ["MINIMAL", "SENSIBLE"]),
    purpose: "Every file declares a package.",
    rationale: "Without a package, a file's names are global, and clash with those of any other such file.",
    examples: { bad: { "acme/v1/line_item.proto": 'syntax = "proto3";' }, good: GOOD_FILE },
    file(element, { report }) {
      if (element.package !== "") return;
      const folder = posix.dirname(element.path);
      const hint = /^[a-z]\w*(\/[a-z]\w*)*$/i.test(folder)
        ? `Its folder suggests \`package ${folder.replaceAll("/", ".")};\`.`
        : undefined;
      report({ message: `File "${element.path}" should declare a package.`, hint });
    },
  },
  {
    id: "PACKAGE_LOWER_SNAKE_CASE",
    categories: BASIC_STYLE,
    purpose: "Each component of a package is lower_snake_case.",
    rationale: "Packages become folders and namespaces, and a capitalised component is easily taken for a message.",
    fixes: "unsafe",
    examples: { bad: { "acme/v1/line_item.proto": exampleFile("Acme.v1") }, good: GOOD_FILE },
    file(element, { report }) {
      const expected = element.package.split(".").map(toLowerSnakeCase).join(".");
      if (expected === element.package) return;
      const message = `Package "${element.package}" should be lower_snake_case: "${expected}".`;
      report({ part: "package", message, fix: () => ({ kind: "renamePackage", name: expected }) });
    },
  },
  {
    id: "PACKAGE_VERSION_SUFFIX",
    categories: STANDARD_STYLE,
    purpose: "Every package ends in a version, like v1, v2beta1, v1p1alpha or v1test.",
    rationale:
      "With a version in the package, a breaking redesign can be served beside the old API. A version is `vN`, " +
      "`vNalphaN`, `vNbetaN`, `vNpNalphaN`, `vNpNbetaN`, or `vNtest` followed by anything. Numbers start at 1, " +
      "and the one after `alpha` or `beta` may be left out. A version alone is not a versioned package.",
    fixes: "unsafe",
    examples: { bad: { "acme/v1/line_item.proto": exampleFile("acme") }, good: GOOD_FILE },
    file(element, { report }) {
      if (element.package === "" || packageStability(element.package) !== undefined) return;
      report({
        part: "package",
        message: `Package "${element.package}" should end in a version, like "${element.package}.v1".`,
        hint: "Versions look like v1, v2alpha, v1beta2, v1p1beta1 or v1test, with numbers from 1.",
        fix() {
          if (packageStability(`any.${element.package}`)) {
            return {
              kind: "withheld",
              reason: `"${element.package}" is a version already, and lacks a name before it`,
            };
          }
          // Which version it is, and where the files move to, is for people to decide unless the folder says.
          const name = `${element.package}.${posix.basename(posix.dirname(element.path))}`;
          return packageStability(name) === undefined ? undefined : { kind: "renamePackage", name };
        },
      });
    },
  },
];

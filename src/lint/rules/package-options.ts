import { compareText } from "../../system/util/compare-text.js";
import { inEveryVersion } from "../categories.js";
import { disagreements } from "../disagreements.js";
import { exampleFile } from "../examples.js";
import type { Outline, PackageWideOption } from "../outline.js";
import type { Example, LintRule } from "../rule.js";
import { listSome } from "../wording.js";

const ROWS: readonly [id: string, option: PackageWideOption, language: string, exampleValue: string][] = [
  ["PACKAGE_SAME_CSHARP_NAMESPACE", "csharp_namespace", "C#", '"Acme.V1"'],
  ["PACKAGE_SAME_GO_PACKAGE", "go_package", "Go", '"example.com/acme/v1;acmev1"'],
  ["PACKAGE_SAME_JAVA_MULTIPLE_FILES", "java_multiple_files", "Java", "true"],
  ["PACKAGE_SAME_JAVA_PACKAGE", "java_package", "Java", '"com.acme.v1"'],
  ["PACKAGE_SAME_PHP_NAMESPACE", "php_namespace", "PHP", '"Acme\\\\V1"'],
  ["PACKAGE_SAME_RUBY_PACKAGE", "ruby_package", "Ruby", '"Acme::V1"'],
  ["PACKAGE_SAME_SWIFT_PREFIX", "swift_prefix", "Swift", '"Acme"'],
];

export const PACKAGE_OPTION_RULES: readonly LintRule[] = ROWS.map(([id, option, language, exampleValue]) => {
  const statement = `option ${option} = ${exampleValue};`;
  const example = (...statements: string[]): Example => ({
    "acme/v1/order.proto": exampleFile("acme.v1", statement),
    "acme/v1/invoice.proto": exampleFile("acme.v1", ...statements),
  });
  return {
    id,
    categories: inEveryVersion(["BASIC"], ["MINIMAL", "PACKAGE_AFFINITY"]),
    purpose: `The files of a package agree on ${option}.`,
    rationale:
      `\`${option}\` decides where generated ${language} types are found. When files differ, one package is split ` +
      "in that language, and moving a type between its files breaks callers. Set it alike in all files, or in none.",
    examples: { bad: example(), good: example(statement) },
    outlines(files, { report }) {
      const found = disagreements(
        files,
        (file) => file.package,
        (file) => settingOf(file, option),
      );
      for (const { key, members, values } of found) {
        const shown = values.map((value) => show(value, option)).sort(compareText);
        const subject = key === "" ? "Files without a package" : `Files of package "${key}"`;
        const message = `${subject} should agree on option "${option}", but have ${listSome(shown)}.`;
        for (const file of members) {
          report({ file, site: file.options.find(({ name }) => name === option)?.site ?? file.fileSite, message });
        }
      }
    },
  };
});

/** An empty string counts as no value, but an explicit `false` does not. */
function settingOf({ options }: Outline, option: string): string {
  for (const { name, value } of options) if (name === option) return String(value);
  return "";
}

function show(setting: string, option: PackageWideOption): string {
  if (setting === "") return "no value";
  return option === "java_multiple_files" ? setting : JSON.stringify(setting);
}

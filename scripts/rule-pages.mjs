import { entriesOf } from "../src/check/catalog.js";
import { LINT_CATALOG } from "../src/lint/catalog.js";

const NOTICE = "<!-- Written by `npm run docs` from the rules in src. Do not edit. -->";
const VERSIONS = ["v2", "v1", "v1beta1"];

/** The text of each file in docs/rules, by its name. */
export function rulePages() {
  const rules = LINT_CATALOG.rules.toSorted((a, b) => (a.id < b.id ? -1 : 1));
  return new Map([["README.md", indexPage(rules)], ...rules.map((rule) => [`${rule.id}.md`, rulePage(rule)])]);
}

function indexPage(rules) {
  const rows = rules.map((rule) => [`[${rule.id}](${rule.id}.md)`, narrowestCategory(rule), prose(rule.purpose)]);
  return page(
    "# Lint rules",
    "[Lint](../lint.md) explains how to choose rules. Each rule's page has its categories in every config version.",
    table(["Rule", "Category in v2", "Purpose"], rows),
  );
}

function narrowestCategory({ categories, replacedBy }) {
  return replacedBy ? "deprecated" : categories.v2?.join(", ") || (categories.v2 ? "none" : "not in v2");
}

function rulePage(rule) {
  const { id, purpose, rationale, examples } = rule;
  const versions = table(["Config version", "Categories", "On by default"], versionRows(rule));
  const shown = examples ? ["## Reported", ...example(examples.bad), "## Accepted", ...example(examples.good)] : [];
  return page(`# ${id}`, prose(purpose), rationale, versions, ...shown);
}

function versionRows(rule) {
  return VERSIONS.flatMap((version) => {
    const entry = entriesOf(LINT_CATALOG, version).find((each) => each.rule === rule);
    if (entry === undefined) return [];
    const categories = entry.categories.filter(({ replacedBy }) => !replacedBy).map(({ id }) => id);
    return [[version, categories.join(", ") || "none", entry.isDefault ? "yes" : "no"]];
  });
}

function example(files) {
  const texts =
    typeof files === "string" ? [files] : Object.entries(files).map(([path, text]) => `// ${path}\n${text}`);
  return texts.map((text) => `\`\`\`proto\n${text}\n\`\`\``);
}

/** A purpose is plain text, in which `<Rpc>` is no HTML tag. */
function prose(text) {
  return text.replaceAll("<", "\\<");
}

function table(headings, rows) {
  return [headings, headings.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}

function page(...blocks) {
  return `${[NOTICE, ...blocks].join("\n\n")}\n`;
}

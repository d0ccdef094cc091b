import { BREAKING_CATALOG, EXACT_CATALOG } from "../src/breaking/catalog.js";
import { victimsOf } from "../src/breaking/finding.js";
import { CATALOGS, EXAMPLE_HEADINGS } from "../src/check/report/explain.js";
import { entriesOf } from "../src/config/rules/catalog.js";
import { LINT_CATALOG } from "../src/lint/catalog.js";
import { generatedPage, prose, table } from "./markdown.mjs";

const EXACT_NOTE = "An exact rule fails with [`--exact`](../breaking.md#the-exact-verdict), and otherwise warns.";
const VERSIONS = ["v2", "v1", "v1beta1"];
const FIXES = {
  safe: "`strop lint --fix` [fixes](../fixes.md) this.",
  unsafe: "`strop lint --fix --unsafe-fixes` [fixes](../fixes.md) this by renaming, which can break clients.",
};

const page = (...blocks) => generatedPage("rules", blocks);

/** The text of each file in docs/rules, by its name. */
export function rulePages() {
  const pages = CATALOGS.flatMap((catalog) => catalog.rules.map((rule) => [`${rule.id}.md`, rulePage(catalog, rule)]));
  return new Map([["README.md", indexPage()], ...pages]);
}

function indexPage() {
  return page(
    "# Rules",
    "[Lint](../lint.md) and [Breaking changes](../breaking.md) explain how to choose rules. Each rule's page has its categories in every config version.",
    "## Lint rules",
    indexTable(LINT_CATALOG),
    "## Breaking rules",
    indexTable(BREAKING_CATALOG),
    "## Exact rules",
    EXACT_NOTE,
    indexTable({ ...EXACT_CATALOG, rules: EXACT_CATALOG.rules.filter(({ isExact }) => isExact) }),
  );
}

function indexTable({ kind, rules }) {
  const fixColumn = (cell) => (kind === "lint" ? [cell] : []);
  const rows = rules
    .toSorted((a, b) => (a.id < b.id ? -1 : 1))
    .map((rule) => [
      `[${rule.id}](${rule.id}.md)`,
      narrowestCategory(rule),
      ...fixColumn(rule.fixes ?? ""),
      prose(rule.purpose),
    ]);
  return table(["Rule", "Category in v2", ...fixColumn("[Fix](../fixes.md)"), "Purpose"], rows);
}

function narrowestCategory({ categories, replacedBy }) {
  return replacedBy ? "deprecated" : categories.v2?.join(", ") || (categories.v2 ? "none" : "not in v2");
}

function rulePage(catalog, rule) {
  const { id, purpose, rationale, hurts, fixes, examples = {} } = rule;
  const victims = hurts?.length ? [`A finding breaks ${victimsOf(rule)}.`] : [];
  const versions = table(["Config version", "Categories", "On by default"], versionRows(catalog, rule));
  const shown = Object.entries(EXAMPLE_HEADINGS).flatMap(([key, heading]) =>
    examples[key] === undefined ? [] : [`## ${heading}`, ...example(examples[key])],
  );
  const notes = [...victims, ...(fixes ? [FIXES[fixes]] : []), ...(rule.isExact ? [EXACT_NOTE] : [])];
  return page(`# ${id}`, prose(purpose), rationale, ...notes, versions, ...shown);
}

function versionRows(catalog, rule) {
  return VERSIONS.flatMap((version) => {
    const entry = entriesOf(catalog, version).find((each) => each.rule === rule);
    if (entry === undefined) return [];
    const categories = entry.categories.filter(({ replacedBy }) => !replacedBy).map(({ id }) => id);
    return [[version, categories.join(", ") || "none", entry.isDefault ? "yes" : "no"]];
  });
}

function example(files) {
  const block = (language, text) => `\`\`\`${language}\n${text}\n\`\`\``;
  if (typeof files === "string") return [block("proto", files)];
  return Object.entries(files).map(([path, text]) =>
    path.endsWith(".yaml") ? block("yaml", `# ${path}\n${text}`) : block("proto", `// ${path}\n${text}`),
  );
}

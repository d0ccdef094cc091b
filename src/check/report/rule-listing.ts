import type { CatalogEntry } from "../../config/rules/catalog.js";
import { compareText } from "../../system/util/compare-text.js";
import { printable } from "./escape.js";

export interface ListingOptions {
  readonly format: "text" | "json";
  readonly includeDeprecated: boolean;
}

export interface ListedRule extends CatalogEntry {
  /** The policy that it is listed for. */
  readonly policy?: string | undefined;
}

const HEADINGS = ["ID", "CATEGORIES", "DEFAULT", "PURPOSE"];
const COLUMN_GAP = 2;

/** Rules as a table, or as one JSON object a line. */
export function formatListing(entries: readonly ListedRule[], { format, includeDeprecated }: ListingOptions): string {
  const listed = entries
    .filter(({ rule }) => includeDeprecated || !rule.replacedBy)
    .toSorted(compareRules)
    .map((entry) => ({
      ...entry,
      categories: entry.categories.filter((each) => includeDeprecated || !(each.replacedBy ?? each.successors)),
    }));
  const lines = format === "json" ? listed.map(jsonLine) : tableLines(listed);
  return lines.map((line) => `${line}\n`).join("");
}

/** By policy, then plugin. Rules that no plugin runs keep their order. */
function compareRules(a: ListedRule, b: ListedRule): number {
  const bySection =
    compareText(a.policy ?? "", b.policy ?? "") || compareText(a.rule.plugin ?? "", b.rule.plugin ?? "");
  if (bySection !== 0 || a.rule.plugin === undefined) return bySection;
  const categoriesOf = ({ categories }: ListedRule): string => String(categories.map(({ id }) => id).sort());
  return (
    Number(b.isDefault) - Number(a.isDefault) ||
    Number(a.categories.length === 0) - Number(b.categories.length === 0) ||
    compareText(categoriesOf(a), categoriesOf(b)) ||
    compareText(a.rule.id, b.rule.id)
  );
}

function jsonLine({ rule, categories, isDefault, policy }: ListedRule): string {
  return JSON.stringify({
    id: rule.id,
    categories: categories.map(({ id }) => id),
    default: isDefault,
    purpose: rule.purpose,
    policy,
    plugin: rule.plugin ?? "",
    deprecated: rule.replacedBy !== undefined,
    replacements: rule.replacedBy?.length ? rule.replacedBy : null,
  });
}

/** One table, with a title above the rules of each policy and plugin. */
function tableLines(entries: readonly ListedRule[]): string[] {
  const rows = entries.map(({ rule, categories, isDefault }) => [
    rule.id,
    categories.map(({ id }) => id).join(", "),
    isDefault ? "*" : "",
    rule.purpose,
  ]);
  const widths = HEADINGS.map((heading, column) =>
    Math.max(heading.length, ...rows.map((row) => row[column]?.length ?? 0)),
  );
  const line = (row: readonly string[]): string =>
    row
      .map((cell, column) => cell.padEnd((widths[column] ?? 0) + COLUMN_GAP))
      .join("")
      .trimEnd();
  const titles = entries.map(({ rule, policy }) => [policy, rule.plugin].filter(Boolean).join(" "));
  const lines = rows.flatMap((row, index) => {
    const title = titles[index] ?? "";
    if (index === 0) return [...(title ? [title, ""] : []), line(HEADINGS), line(row)];
    return title === titles[index - 1] ? [line(row)] : ["", title, "", line(row)];
  });
  return lines.map(printable);
}

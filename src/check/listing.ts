import type { CatalogEntry } from "./catalog.js";

export interface ListingOptions {
  readonly format: "text" | "json";
  readonly includeDeprecated: boolean;
}

const HEADINGS = ["ID", "CATEGORIES", "DEFAULT", "PURPOSE"];
const COLUMN_GAP = 2;

/** Rules as a table, or as one JSON object a line. */
export function formatListing(entries: readonly CatalogEntry[], { format, includeDeprecated }: ListingOptions): string {
  const isListed = ({ replacedBy }: { replacedBy?: unknown }): boolean => includeDeprecated || !replacedBy;
  const listed = entries
    .filter(({ rule }) => isListed(rule))
    .map((entry) => ({ ...entry, categories: entry.categories.filter(isListed) }));
  const lines = format === "json" ? listed.map(jsonLine) : tableLines(listed);
  return lines.map((line) => `${line}\n`).join("");
}

function jsonLine({ rule, categories, isDefault }: CatalogEntry): string {
  return JSON.stringify({
    id: rule.id,
    categories: categories.map(({ id }) => id),
    default: isDefault,
    purpose: rule.purpose,
    plugin: "",
    deprecated: rule.replacedBy !== undefined,
    replacements: rule.replacedBy?.length ? rule.replacedBy : null,
  });
}

function tableLines(entries: readonly CatalogEntry[]): string[] {
  if (entries.length === 0) return [];
  const rows = entries.map(({ rule, categories, isDefault }) => [
    rule.id,
    categories.map(({ id }) => id).join(", "),
    isDefault ? "*" : "",
    rule.purpose,
  ]);
  rows.unshift(HEADINGS);
  const widths = HEADINGS.map((_, column) => Math.max(...rows.map((row) => row[column]?.length ?? 0)) + COLUMN_GAP);
  return rows.map((row) =>
    row
      .map((cell, column) => cell.padEnd(widths[column] ?? 0))
      .join("")
      .trimEnd(),
  );
}

// Hover and completion in configs, from their JSON Schemas and the catalogs of rules.
import { CATALOGS, explain, isBuiltIn } from "../../check/report/explain.js";
import type { SourceFile } from "../../compiler/source/source-file.js";
import { CONFIG_VERSIONS, entriesOf } from "../../config/rules/catalog.js";
import { type Completion, type Suggestion, words } from "../features/completion/suggestion.js";
import type { Hover } from "../features/hover.js";
import { cursorAt, ITEM } from "./cursor.js";
import { configKindOf } from "./kinds.js";
import { descriptionIn, type Schema, schemasAt } from "./schema.js";

/** The places where a rule's ID is a list's item or a map's key. The group names the kind of rule. */
const RULE_PLACES = /(?:^| )(lint|breaking) (?:use -|except -|ignore_only)$|^(?:severity|ignore)$/;

export function configHoverAt(source: SourceFile, offset: number): Hover | undefined {
  const cursor = cursorAt(source, offset);
  if (!cursor) return undefined;
  const { keys, key, word } = cursor;
  const text = source.text.slice(word.start, word.end);
  if (/^[A-Z_\d]+$/.test(text) && isBuiltIn(text)) return { ...word, markdown: `\`\`\`text\n${explain(text)}\`\`\`` };
  const isKey = key === undefined && /^["']?:/.test(source.text.slice(word.end, word.end + 2));
  const markdown = isKey ? descriptionIn(schemasIn(source, [...keys, text])) : undefined;
  return markdown === undefined ? undefined : { ...word, markdown };
}

export function completeConfigAt(source: SourceFile, offset: number): Completion {
  const cursor = cursorAt(source, offset);
  if (!cursor) return { start: offset, suggestions: [] };
  const { keys, key, word } = cursor;
  const isInBrackets = /\[[^\]]*$/.test(source.text.slice(source.lineStart(source.lineIndex(offset)), offset));
  const path = [...keys, ...(key === undefined ? [] : [key]), ...(isInBrackets ? [ITEM] : [])];
  const schemas = schemasIn(source, path);
  const colon = source.text[word.end] === ":" ? "" : ": ";
  const names = new Set(key === undefined ? schemas.flatMap(({ properties = {} }) => Object.keys(properties)) : []);
  const members = Array.from(names, (label): Suggestion => {
    const documentation = descriptionIn(schemasIn(source, [...path, label]));
    return { label, insert: label + colon, role: "field", documentation };
  });
  const rules = ruleIds(path, versionOf(source)).map((each) =>
    path.at(-1) === ITEM ? each : { ...each, insert: each.label + colon },
  );
  return {
    start: word.start,
    suggestions: [...members, ...words("value", new Set(schemas.flatMap(valuesOf))), ...rules],
  };
}

function schemasIn(source: SourceFile, keys: readonly string[]): Schema[] {
  return schemasAt(configKindOf(source.displayPath)?.schema ?? {}, versionOf(source), keys);
}

function versionOf({ text }: SourceFile): string {
  return /^version:\s*["']?(\w+)/m.exec(text)?.[1] ?? "v2";
}

function valuesOf(schema: Schema): string[] {
  return schema.enum?.map(String).filter(Boolean) ?? (schema.type === "boolean" ? ["true", "false"] : []);
}

function ruleIds(path: readonly string[], written: string): Suggestion[] {
  const place = RULE_PLACES.exec(path.join(" "));
  if (!place) return [];
  const kind = place[1];
  // The version of strop.yaml is its own.
  const version = (kind && CONFIG_VERSIONS.find((each) => each === written)) || "v2";
  return CATALOGS.filter((catalog) => kind === undefined || catalog.kind === kind).flatMap((catalog): Suggestion[] => {
    const entries = entriesOf(catalog, version).filter(({ rule }) => !rule.replacedBy);
    const categories = new Set(entries.flatMap((entry) => entry.categories).filter(({ replacedBy }) => !replacedBy));
    return [
      ...Array.from(
        categories,
        ({ id }): Suggestion => ({ label: id, role: "enum", detail: `${catalog.kind} category` }),
      ),
      ...entries.map(({ rule }): Suggestion => ({ label: rule.id, role: "enumValue", documentation: rule.purpose })),
    ];
  });
}

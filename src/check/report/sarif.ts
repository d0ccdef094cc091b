import { isAbsolute, sep } from "node:path";
import { pathToFileURL } from "node:url";
import manifest from "../../../package.json" with { type: "json" };
import { EXACT_CATALOG } from "../../breaking/catalog.js";
import {
  type Diagnostic,
  type RuleDescription,
  type Suggestion,
  severityOf,
} from "../../compiler/source/diagnostic.js";
import { LINT_CATALOG } from "../../lint/catalog.js";
import { toJson } from "./escape.js";
import { OTHER_TYPES } from "./other-types.js";
import { messageOf, requiredPath } from "./place.js";
import { regionOfRange, regionOfSpan } from "./sarif-regions.js";

const SCHEMA = "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";

/** One SARIF 2.1.0 log with one run, which describes the rules that have results. */
export function* sarifReport(diagnostics: readonly Diagnostic[]): Iterable<string> {
  const ids = [...new Set(diagnostics.map(({ type }) => type))].sort();
  const extra = new Map(diagnostics.flatMap(({ type, rule }) => (rule ? [[type, rule] as const] : [])));
  const rules = ids.map((id) => ruleOf(id, extra.get(id)));
  const tool = { driver: { name: "strop", version: manifest.version, rules } };
  yield `{"$schema":"${SCHEMA}","version":"2.1.0","runs":[{"tool":${toJson(tool)},"columnKind":"utf16CodeUnits","results":[`;
  for (const [index, diagnostic] of diagnostics.entries()) {
    yield (index > 0 ? "," : "") + toJson(resultOf(diagnostic, ids.indexOf(diagnostic.type)));
  }
  yield "]}]}\n";
}

function ruleOf(id: string, extra: RuleDescription | undefined): object {
  const builtIn = [...LINT_CATALOG.rules, ...EXACT_CATALOG.rules].find((each) => each.id === id);
  const rule = extra ?? builtIn ?? OTHER_TYPES.get(id);
  // Code scanning refuses a rule without these texts, and a check plugin may give none.
  const purpose = rule?.purpose.trim() || `The rule ${id}.`;
  const { rationale = "", categories = {} }: Partial<RuleDescription> = rule ?? {};
  return {
    id,
    shortDescription: { text: purpose },
    fullDescription: { text: rationale || purpose },
    help: {
      text: `${purpose} ${rationale}`.trim(),
      markdown: `${purpose.replaceAll("<", "\\<")}\n\n${rationale}`.trim(),
    },
    properties: { tags: categories.v2 ?? categories.v1 ?? categories.v1beta1 ?? [] },
  };
}

function resultOf(diagnostic: Diagnostic, ruleIndex: number): object {
  const { type, hint, span, source, suggestion } = diagnostic;
  // Code scanning shows nothing without a line, so a finding about a whole file gets its first.
  const region = span ? regionOfSpan(span, source) : { startLine: 1 };
  return {
    ruleId: type,
    ruleIndex,
    level: severityOf(diagnostic),
    message: { text: messageOf(diagnostic) + (hint === undefined ? "" : `\n${hint}`) },
    locations: [{ physicalLocation: { artifactLocation: locate(requiredPath(diagnostic)), region } }],
    fixes: suggestion && [fixOf(suggestion)],
  };
}

function fixOf({ description, isSafe, files }: Suggestion): object {
  return {
    description: { text: isSafe ? description : `${description} (can break clients)` },
    artifactChanges: files.map(({ source, edits }) => ({
      artifactLocation: locate(source.displayPath),
      replacements: edits.map(({ start, end, text }) => ({
        deletedRegion: regionOfRange(source, start, end),
        insertedContent: text === "" ? undefined : { text },
      })),
    })),
    properties: { safe: isSafe },
  };
}

function locate(path: string): { uri: string } {
  if (isAbsolute(path)) return { uri: pathToFileURL(path).href };
  // A name from an image may hold half a surrogate pair, which a round trip through UTF-8 replaces.
  return { uri: Buffer.from(path).toString().replaceAll(sep, "/").split("/").map(encodeURIComponent).join("/") };
}

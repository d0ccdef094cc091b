// Suggests what may come next in a declaration, by the words that it has so far.
import { posix } from "node:path";
import { Edition, SCALAR_TYPES } from "../../../compiler/schema/descriptor-enums.js";
import type { File } from "../../../compiler/schema/model.js";
import { toUpperSnakeCase } from "../../../system/util/casing.js";
import { BUILT_IN_TYPES } from "../built-ins.js";
import { typeAround } from "../sight.js";
import { MESSAGES, type Spot, suggestNames, TYPES } from "./names.js";
import type { BlockKind } from "./nesting.js";
import { type Suggestion, words } from "./suggestion.js";

const KEYWORDS: Readonly<Record<BlockKind, readonly string[]>> = {
  file: ["message", "enum", "service", "import", "option", "extend"],
  message: ["oneof", "message", "enum", "reserved", "option", "extend"],
  enum: ["reserved", "option"],
  oneof: ["option"],
  service: ["rpc", "option"],
  method: ["option"],
  extend: [],
};
const HOLDS_FIELDS: ReadonlySet<BlockKind> = new Set(["message", "oneof", "extend"]);
const MAP_KEYS = [...SCALAR_TYPES.keys()].filter((name) => !["float", "double", "bytes"].includes(name));

/** `before` is the statement up to the typed name, with a blank between its tokens. */
export function suggestInStatement(spot: Spot, block: BlockKind, before: string, offset: number): Suggestion[] {
  const { file } = spot.view;
  if (before === "") return [...firstWords(spot, block, offset), ...(HOLDS_FIELDS.has(block) ? fieldTypes(spot) : [])];
  if (/^(optional|required|repeated|map < \w+ ,)$/.test(before)) return fieldTypes(spot);
  if (before === "map <") return scalars(MAP_KEYS);
  if (before === "extend" || /^rpc .*\( stream$/.test(before)) return suggestNames(spot, MESSAGES);
  if (/^rpc .*\($/.test(before)) return [...suggestNames(spot, MESSAGES), ...keywords(spot, ["stream"])];
  if (/^rpc \w+ \([^()]*\)$/.test(before)) return keywords(spot, ["returns"]);
  if (before === "export" || before === "local") return keywords(spot, ["message", "enum"]);
  if (before === "import") return keywords(spot, ["public", file.edition >= Edition.Edition2024 ? "option" : "weak"]);
  if (before === "package") return words("package", posix.dirname(file.path) === "." ? [] : [packageFor(file.path)]);
  return /^(reserved|extensions) .* to$/.test(before) ? keywords(spot, ["max"]) : [];
}

function firstWords(spot: Spot, block: BlockKind, offset: number): Suggestion[] {
  const { file } = spot.view;
  const own = keywords(spot, [
    ...(block === "message" || block === "extend" ? labelsIn(file) : []),
    ...KEYWORDS[block],
    ...rarerWords(file, block),
  ]);
  const type = block === "enum" ? typeAround(file, offset) : undefined;
  if (type?.kind !== "enum") return own;
  return [
    ...words("enumValue", [`${toUpperSnakeCase(type.name)}_${type.values.length === 0 ? "UNSPECIFIED" : ""}`]),
    ...own,
  ];
}

function labelsIn({ edition }: File): string[] {
  if (edition >= Edition.Edition2023) return ["repeated"];
  return ["repeated", "optional", ...(edition === Edition.Proto2 ? ["required"] : [])];
}

function rarerWords({ edition, isSyntaxSpecified, package: name }: File, block: BlockKind): string[] {
  const visibilities = edition >= Edition.Edition2024 ? ["export", "local"] : [];
  if (block === "message") return ["map", ...(edition === Edition.Proto3 ? [] : ["extensions"]), ...visibilities];
  if (block !== "file") return [];
  return [...(isSyntaxSpecified ? [] : ["syntax", "edition"]), ...(name === "" ? ["package"] : []), ...visibilities];
}

function fieldTypes(spot: Spot): Suggestion[] {
  return [...(spot.typed.includes(".") ? [] : scalars(SCALAR_TYPES.keys())), ...suggestNames(spot, TYPES)];
}

function scalars(names: Iterable<string>): Suggestion[] {
  return Array.from(names, (label) => ({ label, role: "scalar", documentation: BUILT_IN_TYPES.get(label) }));
}

function keywords({ typed }: Spot, labels: readonly string[]): Suggestion[] {
  return typed.includes(".") ? [] : words("keyword", labels);
}

function packageFor(path: string): string {
  return posix
    .dirname(path)
    .replaceAll("/", ".")
    .replace(/[^\w.]/g, "_");
}

// Suggests what may stand between quotes: a file to import, a syntax or an edition.
import type { File } from "../../../compiler/schema/model.js";
import { type Suggestion, words } from "./suggestion.js";

/** With more files than this, they are offered a folder at a time. */
const MAX_PATHS = 300;

export function suggestInString(
  keyword: string,
  typed: string,
  file: File,
  paths: () => readonly string[],
): Suggestion[] {
  if (keyword === "syntax") return words("value", ["proto3", "proto2"]);
  if (keyword === "edition") return words("value", ["2023", "2024"]);
  if (keyword !== "import") return [];
  const taken = new Set([file.path, ...file.imports.map(({ path }) => path)]);
  const folder = typed.slice(0, typed.lastIndexOf("/") + 1);
  const below = paths().filter((path) => path.startsWith(folder) && !taken.has(path));
  if (below.length <= MAX_PATHS) return words("file", below);
  const entries = new Set(below.map((path) => path.slice(0, path.indexOf("/", folder.length) + 1 || undefined)));
  return Array.from(entries, (label) => ({ label, role: label.endsWith("/") ? "folder" : "file" }));
}

// Embeds the well-known types, comments included, from the protoc package.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { root, writeGenerated } from "./paths.mjs";

export function generateWellKnownTypes() {
  const include = join(root, "node_modules/protoc/include");
  const entries = readdirSync(include, { recursive: true })
    .filter((name) => name.endsWith(".proto"))
    .map((name) => [name.replaceAll("\\", "/"), readFileSync(join(include, name), "utf8")])
    .sort(([a], [b]) => (a < b ? -1 : 1));
  writeGenerated(
    "well-known-types.ts",
    `export const WELL_KNOWN_TYPES: ReadonlyMap<string, string> = new Map(${JSON.stringify(entries, null, 2)});\n`,
  );
}

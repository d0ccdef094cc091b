// What docs/architecture.md promises about the folders of src. Biome refuses a cycle among files.
import { posix } from "node:path";
import { expect, test } from "vitest";
import { filesIn } from "./support/files.mjs";

const SOURCES = Object.entries(filesIn("src")).filter(([path]) => !path.startsWith("generated/"));
const PURE = ["util", "source", "syntax", "schema", "compiler"];

const folderOf = (path) => path.split("/")[0];

/** For each folder, the others that it imports. Types and `import()` count. */
const IMPORTS = new Map();
for (const [path, text] of SOURCES) {
  const folder = folderOf(path);
  const targets = [...text.matchAll(/(?:from |import\()"(\.[^"]+)"/g)]
    .map(([, specifier]) => folderOf(posix.join(posix.dirname(path), specifier)))
    .filter((target) => ![folder, "generated", ".."].includes(target));
  IMPORTS.set(folder, new Set([...(IMPORTS.get(folder) ?? []), ...targets]));
}

test("imports between folders form no cycle", () => {
  const cleared = new Set();
  function visit(folder, trail) {
    expect(trail, [...trail, folder].join(" imports ")).not.toContain(folder);
    if (!cleared.has(folder)) for (const next of IMPORTS.get(folder) ?? []) visit(next, [...trail, folder]);
    cleared.add(folder);
  }
  for (const folder of IMPORTS.keys()) visit(folder, []);
  expect(IMPORTS.get("compiler")).toContain("syntax");
});

test.each(PURE)("%s imports only the pure folders below it", (folder) => {
  const below = PURE.slice(0, PURE.indexOf(folder));
  expect([...IMPORTS.get(folder)].filter((each) => !below.includes(each))).toEqual([]);
});

test("only commands and the entry file print or set an exit code", () => {
  const printing = SOURCES.filter(([, text]) => /\bconsole\.\w+\(|\bprocess\.(stdout|stderr|exitCode)\b/.test(text));
  expect(new Set(printing.map(([path]) => folderOf(path)))).toEqual(new Set(["commands", "strop.ts"]));
});

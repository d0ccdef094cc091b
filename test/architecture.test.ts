// What docs/architecture.md promises about the folders of src. Biome refuses a cycle among files.

import { readFileSync } from "node:fs";
import { posix } from "node:path";
import { expect, test } from "vitest";
import { filesIn } from "./support/files.mjs";

const SOURCES = Object.entries(filesIn("src")).filter(([path]) => !path.startsWith("generated/"));
const LISTED = [...readFileSync("docs/architecture.md", "utf8").matchAll(/^\| `([\w-]+)` \|/gm)].map(
  ([, name]) => name,
);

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

test("the table lists every folder", () => {
  expect([...LISTED, "strop.ts"].sort()).toEqual([...IMPORTS.keys()].sort());
  expect(IMPORTS.get("image")).toContain("compiler");
});

test.each(LISTED)("%s imports only the folders below it", (folder) => {
  const below = LISTED.slice(LISTED.indexOf(folder) + 1);
  expect([...IMPORTS.get(folder)].filter((each) => !below.includes(each))).toEqual([]);
});

test("only commands and the entry file print or set an exit code", () => {
  // The preloaded code runs in a plugin's process.
  const own = SOURCES.filter(([path]) => !path.includes("preload"));
  const printing = own.filter(([, text]) =>
    /(?<![.\w])console\.\w+\(|\bprocess\.(stdout|stderr|exitCode)\b/.test(text),
  );
  expect(new Set(printing.map(([path]) => folderOf(path)))).toEqual(new Set(["commands", "strop.ts"]));
});

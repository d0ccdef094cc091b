import { join } from "node:path";
import { expect, test } from "vitest";
import { strop, workspace } from "../../support/cli.js";
import { filesWith, messagesOf, rule } from "../../support/custom-rules.js";

const saying = (word: string) =>
  rule(`options: { end: "." }, message(m, { report, options }) { report({ message: "${word}" + options.end }); }`);
const installed = (manifest: object, files: Record<string, string>) =>
  Object.fromEntries(
    Object.entries({ "package.json": JSON.stringify(manifest), ...files }).map(([path, text]) => [
      `node_modules/@acme/rules/${path}`,
      text,
    ]),
  );
const commonJs = (word: string) => saying(word).replace("export default", "module.exports =");

async function lint(entry: string, files: Record<string, string>) {
  const own = Object.entries(filesWith("", { "strop.yaml": `version: v1\nrules: [${entry}]` }));
  const root = workspace({ ...Object.fromEntries(own.map(([path, text]) => [`api/${path}`, text])), ...files });
  const result = await strop(["lint", join(root, "api")], { cwd: workspace() });
  return result.stderr || messagesOf(result).join();
}

test.each([
  ["exports", { exports: "./main.mjs" }, { "main.mjs": saying("Found") }],
  ["an import condition", { exports: { require: "./no.js", import: "./main.mjs" } }, { "main.mjs": saying("Found") }],
  ["only a require condition", { exports: { require: "./main.cjs" } }, { "main.cjs": commonJs("Found") }],
  ["main", { main: "lib/main" }, { "lib/main.js": commonJs("Found") }],
  ["an index", {}, { "index.js": commonJs("Found") }],
  ["TypeScript", { exports: "./main.ts" }, { "main.ts": `const a: number = 1; ${saying("Found")}` }],
  [
    "a module that imports strop",
    { type: "module", exports: "./main.js" },
    {
      "main.js": 'export { default } from "./inner.js";',
      "inner.js": `import { defineRule } from "strop"; ${saying("Found").replace(/\{.*\}/, "defineRule($&)")}`,
    },
  ],
])("a package further up is found by %s", async (_, manifest, files) => {
  expect(await lint('"@acme/rules"', installed(manifest, files))).toBe("Found.");
});

test("a package's subpath takes options", async () => {
  const files = installed({ exports: { "./strict": "./s.mjs" } }, { "s.mjs": saying("Strict") });
  expect(await lint('{path: "@acme/rules/strict", options: {end: "!"}}', files)).toBe("Strict!");
  expect(await lint('"@acme/rules/s.mjs"', files)).toContain("no installed package exports it");
});

test("a file comes before a package", async () => {
  const files = { "node_modules/ours.js/index.js": commonJs("Package"), "api/ours.js": saying("File") };
  expect(await lint("ours.js", files)).toBe("File.");
});

test.each([
  ['"@acme/rules"', "is @acme/rules installed"],
  ["fs", "is fs installed"],
  ["./rules", "a rule's path starts at the folder of strop.yaml"],
])("%s is not found", async (entry, advice) => {
  expect(await lint(entry, {})).toContain(advice);
});

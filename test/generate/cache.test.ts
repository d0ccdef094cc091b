import { appendFileSync, chmodSync, readFileSync, rmSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { strop, workspace } from "../support/cli.js";
import { writeFiles } from "../support/files.mjs";
import { outputsIn, RESPOND } from "./support.js";

const isWindows = process.platform === "win32";
const settings = (cache: object) => ({ "strop.yaml": JSON.stringify({ version: "v1", generate: { cache } }) });
/** It counts its starts in a file that the cache sees only as written. */
const plugin = (value: string) => `${RESPOND} require("fs").appendFileSync("starts", "."); respond(${value});`;

function project(files: Record<string, string>, local: string | string[] = [process.execPath, "tool/plugin.js"]) {
  const template = JSON.stringify({ version: "v2", plugins: [{ local, out: "gen" }] });
  const cwd = workspace({ "buf.gen.yaml": template, "a/a.proto": 'syntax = "proto3";', starts: "", ...files });
  const base = { PATH: process.env.PATH ?? "", BUF_CACHE_DIR: join(cwd, ".cache") };
  async function generate(env = {}, ...args: string[]) {
    const before = statSync(join(cwd, "starts")).size;
    const { exit, stderr } = await strop(["generate", ...args], { cwd, env: { ...base, ...env } });
    return { exit, stderr, starts: statSync(join(cwd, "starts")).size - before, text: outputsIn(cwd)["a/a.proto.txt"] };
  }
  return { cwd, generate };
}

test("asks only about what changed, and mends outputs without a start", async () => {
  const { cwd, generate } = project({ "tool/plugin.js": plugin('console.error("hi") ?? "x"'), "b/b.proto": "" });
  expect(await generate()).toEqual({ exit: 0, stderr: "hi\nhi\n", starts: 2, text: "x" });
  writeFiles(cwd, { "gen/a/a.proto.txt": "edited" });
  expect(await generate()).toEqual({ exit: 0, stderr: "hi\nhi\n", starts: 0, text: "x" });
  appendFileSync(join(cwd, "b/b.proto"), "// A comment.\nmessage B {}");
  expect((await generate()).starts).toBe(1);
  expect((await generate({ UNREAD: "1" })).starts).toBe(0);
  expect((await generate({}, "--no-cache")).starts).toBe(2);
  writeFiles(cwd, { starts: "" });
  expect((await generate()).starts, "what it wrote is gone").toBe(2);
});

const exporting = (text: string) => `module.exports = "${text}";`;
const tried = (code: string) => `(() => { try { return ${code} } catch { return "old" } })()`;
const manifest = (fields: object) => ({ "node_modules/lib/package.json": JSON.stringify(fields) });
const imported = (name: string) => `import("${name}").then((module) => module.default)`;

test.each([
  ["a lazy require", 'require("./lib")', { "tool/lib.js": exporting("old") }, { "tool/lib.js": exporting("new") }],
  [
    "a file that wins",
    'require("./lib")',
    { "tool/lib/index.js": exporting("old") },
    { "tool/lib.js": exporting("new") },
  ],
  ["an optional package", tried('require("extra")'), {}, { "node_modules/extra/index.js": exporting("new") }],
  [
    "a main file that is built later",
    'require("lib")',
    { ...manifest({ main: "dist/lib" }), "node_modules/lib/index.js": exporting("old") },
    { "node_modules/lib/dist/lib.js": exporting("new") },
  ],
  [
    "an export that is built later",
    `${imported("lib/sub")}.catch(() => "old")`,
    manifest({ exports: { "./*": { import: "./dist/*.js" } } }),
    { "node_modules/lib/dist/sub.js": exporting("new") },
  ],
  [
    "a nearer package",
    imported("lib"),
    { "node_modules/lib/index.js": exporting("old") },
    { "tool/node_modules/lib/index.js": exporting("new") },
  ],
  [
    "an import's import",
    imported("./one.mjs"),
    { "tool/one.mjs": 'export { default } from "./two.mjs";', "tool/two.mjs": 'export default "old";' },
    { "tool/two.mjs": 'export default "new";' },
  ],
  ["a file that it reads", 'require("fs").promises.readFile("header", "utf8")', { header: "old" }, { header: "new" }],
  [
    "a module that imports what it reads with",
    imported("./one.mjs"),
    {
      "tool/one.mjs":
        'import "node:process"; import { readFileSync } from "node:fs"; export default readFileSync("header");',
      header: "old",
    },
    { header: "new" },
  ],
  ["a file that it looks for", 'require("fs").existsSync("flag") ? "new" : "old"', {}, { flag: "" }],
  ["a folder that it lists", 'require("fs").readdirSync("list")[0]', { "list/old": "" }, { "list/new": "" }],
])("follows %s", async (_, value, before, after) => {
  const { cwd, generate } = project({ "tool/plugin.js": plugin(value), ...before });
  expect(await generate()).toMatchObject({ starts: 1, text: "old" });
  expect(await generate()).toMatchObject({ starts: 0, text: "old" });
  writeFiles(cwd, after);
  expect(await generate()).toMatchObject({ starts: 1, text: "new" });
});

test("follows a link to another version of a package", async () => {
  const versions = { "old/index.js": exporting("old"), "new/index.js": exporting("new"), "node_modules/.keep": "" };
  const { cwd, generate } = project({ "tool/plugin.js": plugin('require("lib")'), ...versions });
  for (const version of ["old", "new"]) {
    rmSync(join(cwd, "node_modules/lib"), { force: true });
    symlinkSync(join(cwd, version), join(cwd, "node_modules/lib"), "junction");
    expect((await generate()).text).toBe(version);
  }
});

test.skipIf(isWindows)("follows a path that leads up from a link", async () => {
  const { cwd, generate } = project({
    "tool/plugin.js": plugin('require("fs").readFileSync("link/../header")'),
    "far/end/.keep": "",
  });
  symlinkSync("far/end", join(cwd, "link"));
  for (const text of ["old", "new"]) {
    writeFiles(cwd, { "far/header": text });
    expect((await generate()).text).toBe(text);
  }
});

test("follows the variables that it reads, and shows it none of its own", async () => {
  const value = "[process.env.MODE, process.env.NODE_OPTIONS, process.env.STROP_PRELOAD].join()";
  const { generate } = project({ "tool/plugin.js": plugin(value) });
  expect((await generate()).text).toBe(",,");
  expect((await generate({ MODE: "a" })).text).toBe("a,,");
  expect((await generate({ MODE: "a", NODE_OPTIONS: "--no-warnings" })).text).toBe("a,--no-warnings,");
});

test.each([
  "new Date()",
  "Math.random()",
  "process.pid",
  "Date(0)",
  "performance.timeOrigin",
  'require("vm").runInNewContext("Date.now()")',
  'require("fs").readFileSync("starts")',
  'require("child_process") && ""',
  'require("os").hostname()',
])("keeps nothing that may rest on %s", async (value) => {
  const { generate } = project({ "tool/plugin.js": plugin(value) });
  expect([(await generate()).starts, (await generate()).starts]).toEqual([1, 1]);
});

test("keeps no failure", async () => {
  const { generate } = project({ "tool/plugin.js": plugin("(process.exitCode = 3)"), "gen/.keep": "" });
  await generate();
  expect(await generate()).toMatchObject({ exit: 1, starts: 1 });
});

describe.skipIf(isWindows)("strop.yaml", () => {
  function wrapped(files = {}) {
    const wrapper = `#!/bin/sh\nexec "${process.execPath}" tool/plugin.js\n`;
    const made = project({ wrapper, "tool/plugin.js": plugin('"old"'), ...files }, "./wrapper");
    chmodSync(join(made.cwd, "wrapper"), 0o755);
    return made;
  }

  test("alone lets a wrapper be cached, by the paths that it lists", async () => {
    const { cwd, generate } = wrapped();
    expect([(await generate()).starts, (await generate()).starts]).toEqual([1, 1]);
    writeFiles(cwd, settings({ "./wrapper": ["tool"] }));
    expect([(await generate()).starts, (await generate()).starts]).toEqual([1, 0]);
    writeFiles(cwd, { "tool/plugin.js": plugin('"new"') });
    expect((await generate()).text).toBe("new");
    writeFiles(cwd, { wrapper: `${readFileSync(join(cwd, "wrapper"))}\n` });
    expect((await generate()).starts).toBe(1);
  });

  test("cannot list a path that is not there", async () => {
    const { generate } = wrapped({ ...settings({ "./wrapper": ["tol"] }), "gen/.keep": "" });
    expect((await generate()).stderr).toMatch(/strop.yaml:1:\d+: "tol" does not exist/);
  });

  test("turns the cache off for a plugin", async () => {
    const files = { "tool/plugin.js": plugin('""'), ...settings({ "node tool/plugin.js": false }) };
    const { generate } = project(files, ["node", "tool/plugin.js"]);
    expect([(await generate()).starts, (await generate()).starts]).toEqual([1, 1]);
  });
});

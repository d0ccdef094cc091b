import { existsSync } from "node:fs";
import { join, relative } from "node:path";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { strop, workspace } from "../../support/cli.js";
import { filesIn, writeFiles } from "../../support/files.mjs";
import { Repo } from "../../support/git.js";
import { bufLock, bufYaml } from "../../support/registry/samples.js";
import { MONEY, machine, stropYaml } from "../../workspace/deps/external/support.js";
import { OK, read, setUp, USES_MONEY } from "../../workspace/deps/support.js";

const proto = (name) => `syntax = "proto3";\nmessage ${name} {}\n`;
const under = (folder, files) =>
  Object.fromEntries(Object.entries(files).map(([path, text]) => [`${folder}/${path}`, text]));
const NAMES = "version: v1\nlint: {use: [MESSAGE_PASCAL_CASE]}\n";
const RULE = `export default { id: "NO_MESSAGES", purpose: "None.", message(_, { report }) { report({ message: "No." }); } };`;
const run = (cwd, line) => strop(line.split(" "), { cwd, env: { BUF_CACHE_DIR: workspace() } });

test("the findings stay when the root moves", async () => {
  const settings =
    "version: v1 # mine\nexclude:\n  - /tmp/ # scratch\nrules: [{path: r.mjs}]\nseverity: {NO_MESSAGES: warning}\n";
  const files = {
    "buf.yaml": NAMES,
    "strop.yaml": settings,
    "r.mjs": RULE,
    "a.proto": proto("old"),
    "tmp/t.proto": "?",
  };
  const cwd = workspace(under("m[1]", files));
  await run(cwd, "lint m[1] --update-baseline");
  writeFiles(cwd, { "m[1]/b.proto": proto("fresh") });
  const before = await run(cwd, "lint m[1]");
  expect(before.stdout.trim().split("\n")).toHaveLength(2);
  expect(await run(cwd, "config migrate")).toMatchObject({ exit: 0 });
  expect(await run(cwd, "lint")).toEqual(before);
  expect(read(cwd, "strop.yaml")).toMatch(/# mine[\s\S]*# scratch/);
  expect(read(cwd, "buf.yaml")).not.toContain("NO_MESSAGES");
});

test("ignored paths move with the root, and a package's name stays", async () => {
  const cwd = workspace({
    "m/buf.yaml": NAMES,
    "m/strop.yaml": "version: v1\nrules: [ours]\nignore: {NO_MESSAGES: [third]}\n",
    "m/third/a.proto": proto("A"),
    "node_modules/ours/index.mjs": RULE,
  });
  expect(await run(cwd, "config migrate")).toMatchObject({ exit: 0 });
  expect(parse(read(cwd, "strop.yaml"))).toMatchObject({ rules: ["ours"], ignore: { NO_MESSAGES: ["m/third"] } });
  expect(await run(cwd, "lint")).toEqual(OK);
});

test.each([
  "use: [NO_MESSAGES]",
  "use: [BASIC, NO_MESSAGES]",
  "except: [NO_MESSAGES]",
  "ignore_only: {NO_MESSAGES: [a.proto]}",
])("custom rules are selected as before with %s", async (lint) => {
  const cwd = workspace({
    ...{ "buf.yaml": `version: v1\nlint: {${lint}}`, "strop.yaml": "version: v1\nrules: [r.mjs]", "r.mjs": RULE },
    ...{ "a.proto": proto("a"), "b.proto": proto("b") },
  });
  const before = await run(cwd, "lint");
  expect(await run(cwd, "config migrate")).toMatchObject({ exit: 0 });
  expect(await run(cwd, "lint")).toEqual({ ...before, exit: 100 });
});

test("baselines are joined, and follow the roots of a v1beta1 module", async () => {
  const cwd = workspace({
    ...under("m", { "buf.yaml": NAMES, "a.proto": proto("a") }),
    ...under("n", { "x/b.proto": proto("b"), "y/c.proto": proto("c") }),
    "n/buf.yaml": "version: v1beta1\nbuild: {roots: [x, y]}\nlint: {use: [MESSAGE_PASCAL_CASE]}",
  });
  for (const folder of "mn") await run(cwd, `lint ${folder} --update-baseline`);
  writeFiles(cwd, { "m/strop.baseline.yaml": `${read(cwd, "m/strop.baseline.yaml")}    reason: Old.\n` });
  await run(cwd, "config migrate");
  expect(await run(cwd, "lint")).toEqual(OK);
  expect(parse(read(cwd, "strop.baseline.yaml")).lint).toMatchObject([
    { module: "m", reason: "Old." },
    { module: "n/x" },
    { module: "n/y" },
  ]);
});

test("a local git dependency stays pinned and vendored", async () => {
  const { run } = machine();
  const cwd = workspace(under("m", { ...USES_MONEY, "buf.yaml": NAMES }));
  const git = relative(join(cwd, "m"), Repo.create(MONEY).path);
  writeFiles(cwd, { "m/strop.yaml": stropYaml({ git }) });
  await run(cwd, "dep update m");
  await run(cwd, "dep vendor m");
  expect(await run(cwd, "config migrate")).toMatchObject({ exit: 0 });
  expect(existsSync(join(cwd, "m/strop_vendor"))).toBe(false);
  expect(await machine().run(cwd, "lint")).toEqual(OK);
  const migrated = filesIn(cwd);
  expect(await run(cwd, "dep update")).toEqual(OK);
  expect(filesIn(cwd)).toEqual(migrated);
});

test("vendored registry modules match the new lock", async () => {
  const { run, locked } = await setUp();
  const cwd = locked("v1");
  await run(cwd, "dep vendor");
  expect(await run(cwd, "config migrate")).toMatchObject({ exit: 0 });
  expect(await machine().run(cwd, "build --offline")).toEqual(OK);
});

test("a replaced module keeps its pin if the registry answers, and needs no answer", async () => {
  const { run, units } = await setUp();
  const files = {
    "buf.yaml": bufYaml("v1", units),
    "buf.lock": bufLock("v1", units),
    "strop.yaml": stropYaml({ npm: "units", replaces: units.name }),
  };
  const [offline, online] = [workspace(files), workspace(files)];
  expect(await run(offline, "config migrate --offline")).toMatchObject({
    exit: 0,
    stderr: expect.stringContaining(`loses its pin ${units.id}`),
  });
  await run(online, "config migrate");
  expect(read(online, "buf.lock")).toBe(bufLock("v2", units));
});

test.each([
  [{ "m/strop.yaml": "version: v1", "n/strop.yaml": "version: v1" }, "m/strop.yaml and n/strop.yaml would have to"],
  [{ "m/strop.yaml": "version: v1", "strop.yaml": "version: v1" }, "strop.yaml and m/strop.yaml would have to"],
  [{ "m/strop.yaml": "version: v1\nseverity: {FILE: warning}" }, '"severity" in m/strop.yaml would apply to "n"'],
  [{ "m/strop.yaml": stropYaml({ npm: "p" }), "m/node_modules/p/p.proto": "" }, "would not find the package p"],
  [{ "m/strop.yaml": "version: v1\nexclude: [&a x, *a]" }, "anchors"],
])("keeps the roots apart for %j", async (own, message) => {
  const files = { "m/buf.yaml": NAMES, "n/buf.yaml": NAMES, ...own };
  const cwd = workspace(files);
  expect(await run(cwd, "config migrate")).toMatchObject({ exit: 0, stderr: expect.stringContaining(message) });
  const v2 = expect.stringContaining("version: v2");
  expect(filesIn(cwd)).toEqual({ ...files, "m/buf.yaml": v2, "n/buf.yaml": v2 });
});

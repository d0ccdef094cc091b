import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { config, NODE, PLUGIN_SCRIPT, plugin, pluginWorkspace, SCHEMA } from "../../support/check-plugins.js";

const ONLY = { disable_builtin: true };
const RULES = [
  { id: "ONE", isDefault: true, categories: ["GROUP"] },
  { id: "TWO", categories: ["GROUP", "FORMER"] },
  { id: "OLD", replacedBy: ["TWO"] },
  { id: "BREAK", type: 2, isDefault: true },
];
const SCRIPT = { rules: RULES, categories: [{ id: "GROUP" }, { id: "FORMER", replacedBy: ["GROUP"] }] };
const says = (message, ...at) => ({ id: "ONE", message, at: at.length > 0 ? at : undefined });

function linting(annotations, lint: object = ONLY, files = {}) {
  return pluginWorkspace({ ...SCRIPT, annotations }, { "buf.yaml": config({ lint }), "a.proto": SCHEMA, ...files });
}

test("findings have the place of their source path, and the plugin's name", async () => {
  const { run } = linting([
    says("field name", "a.proto", 4, 0, 2, 0, 1),
    says("unwritten option", "a.proto", 4, 0, 7, 3),
    says("file", "a.proto"),
    says("nowhere"),
  ]);
  const expected = {
    exit: 100,
    stdout:
      "<input>:1:1:nowhere (node)\na.proto:1:1:file (node)\na.proto:3:1:unwritten option (node)\n" +
      "a.proto:4:10:field name (node)\n",
    stderr: "",
  };
  expect(await run("lint")).toEqual(expected);
  expect(await run("check", "--skip-format")).toEqual(expected);
  await run("build", "-o", "image.binpb");
  expect((await run("lint", "image.binpb", "--error-format", "json")).stdout.split("\n")[3]).toBe(
    '{"path":"a.proto","start_line":4,"start_column":10,"end_line":4,"end_column":11,"type":"ONE","message":"field name","plugin":"node"}',
  );
});

test("each module is sent alone, with what it imports", async () => {
  const { run, requests } = pluginWorkspace(SCRIPT, {
    "buf.yaml": config({ modules: [{ path: "a" }, { path: "b" }], lint: ONLY }),
    "a/a.proto": 'import "b.proto";',
    "b/b.proto": 'syntax = "proto3";',
    "b/c.proto": 'syntax = "proto3";',
  });
  await run("lint");
  const file = (name, facts = {}) => ({ name, isImport: false, isSyntaxUnspecified: false, unused: [], ...facts });
  const request = (...files) => ({ files, against: [], options: {}, ruleIds: ["ONE"] });
  expect(requests()).toHaveLength(2);
  expect(requests()).toContainEqual(request(file("b.proto"), file("c.proto")));
  expect(requests()).toContainEqual(
    request(file("b.proto", { isImport: true }), file("a.proto", { isSyntaxUnspecified: true, unused: [0] })),
  );
});

test("options keep the types that YAML gives them", async () => {
  const options = "{a: 1.0, b: 9007199254740993, c: 010, d: -1_000, e: '1', f: true, g: [[0], [0x10]], h: yes}";
  const entry = `{plugin: ${JSON.stringify([NODE, PLUGIN_SCRIPT, "p.json"])}, options: ${options}}`;
  const { run, requests } = linting([], ONLY, { "buf.yaml": `version: v2\nplugins: [${entry}]` });
  await run("lint");
  expect(requests()[0].options).toEqual({
    ...{ a: "double 1", b: "int64 9007199254740993", c: "int64 8", d: "int64 -1000", e: "string 1", f: "bool 1" },
    ...{ g: [["int64 0"], ["int64 16"]], h: "string yes" },
  });
});

test.each([
  [{ use: ["GROUP"] }, ["ONE", "TWO"], /^$/],
  [{ use: ["GROUP"], except: ["ONE"] }, ["TWO"], /^$/],
  [{ use: ["OLD"] }, ["TWO"], /OLD is deprecated but still works; write TWO instead/],
  [{ use: ["FORMER"] }, ["TWO"], /FORMER is deprecated but still works; write GROUP instead/],
  [{ use: ["PACKAGE_DEFINED"] }, undefined, /no lint rule of the plugin "node" is selected/],
  [{ use: ["BREAK"] }, undefined, /"BREAK" is not a lint rule/],
  [{ use: ["PACKAGE_DEFINED"], ...ONLY }, undefined, /"PACKAGE_DEFINED" is not a lint rule/],
])("%j asks for %j", async (lint, ruleIds, stderr) => {
  const { run, requests } = linting([], lint);
  expect((await run("lint")).stderr).toMatch(stderr);
  expect(requests()[0]?.ruleIds).toEqual(ruleIds);
});

test("default rules run beside the built-in ones", async () => {
  const { stdout } = await linting([says("hello", "a.proto")], {}).run("lint", "--error-format", "json");
  expect(stdout).toContain('"type":"ONE"');
  expect(stdout).toContain('"type":"PACKAGE_VERSION_SUFFIX"');
});

test("rules are listed in pages, and asked for 250 at a time", async () => {
  const rules = Array.from({ length: 251 }, (_, index) => ({ id: `R${1000 + index}`, isDefault: true }));
  const files = { "buf.yaml": config({ lint: ONLY }), "a.proto": SCHEMA };
  const { run, requests, calls } = pluginWorkspace({ rules, pageSize: 200, hasNoWords: true }, files);
  expect((await run("lint")).exit).toBe(0);
  expect(requests().map(({ ruleIds }) => ruleIds.length)).toEqual([250, 1]);
  expect(calls().filter((call) => call.endsWith("CheckService/ListRules --format binary"))).toHaveLength(2);
});

test("ignores of paths and in comments apply", async () => {
  const ignore = "// buf:lint:ignore ONE\n";
  const files = {
    "a.proto": `${ignore}package a;\n${ignore}message M { optional string x = 1; }\nmessage N {\n${ignore}reserved 1;\n}`,
    "b.proto": "",
    "c.proto": "",
  };
  const paths = [[2], [4, 0, 2, 0, 1], [4, 1, 9, 0], [4, 1]];
  const annotations = [
    ...paths.map((path) => says(`${path}`, "a.proto", ...path)),
    says("b", "b.proto"),
    says("c", "c.proto"),
  ];
  const lint = { ...ONLY, ignore: ["b.proto"], ignore_only: { GROUP: ["c.proto"] } };
  expect((await linting(annotations, lint, files).run("lint")).stdout).toBe("a.proto:5:1:4,1 (node)\n");
  const strict = await linting(annotations, { ...lint, disallow_comment_ignores: true }, files).run("lint");
  expect(strict.stdout.trim().split("\n")).toHaveLength(4);
});

test("a policy has plugins and ignores of its own", async () => {
  const { run } = linting([says("hello", "a.proto", 4, 0), says("hidden", "b.proto")], ONLY, {
    "buf.yaml": config({ plugins: [], lint: ONLY, policies: [{ policy: "team.yaml", ignore: ["b.proto"] }] }),
    "team.yaml": config({ lint: { use: ["ONE"] }, plugins: [plugin()] }),
    "b.proto": "",
  });
  expect(await run("lint")).toEqual({ exit: 100, stdout: "a.proto:3:1:hello (node, team.yaml)\n", stderr: "" });
});

test("severities and SARIF know a plugin's rules", async () => {
  const { run } = linting([says("hello", "a.proto", 4, 0)], ONLY, {
    "strop.yaml": "version: v1\nseverity: {GROUP: warning}",
  });
  const { exit, stdout } = await run("lint", "--error-format", "sarif");
  const [{ tool, results }] = JSON.parse(stdout).runs;
  expect(exit).toBe(0);
  expect(tool.driver.rules).toMatchObject([{ id: "ONE", shortDescription: { text: "Checks ONE." } }]);
  expect(results).toMatchObject([{ ruleId: "ONE", level: "warning", message: { text: "hello (node)" } }]);
});

test("a baseline accepts a finding wherever it moves, and no other on its element", async () => {
  const accepted = [says("first", "a.proto", 4, 0, 1), says("nowhere")];
  const { run, cwd } = linting(accepted);
  await run("lint", "--update-baseline");
  expect(readFileSync(join(cwd, "strop.baseline.yaml"), "utf8")).toContain("element: a.M");
  writeFileSync(join(cwd, "a.proto"), `\n${SCHEMA}`);
  const annotations = [...accepted, says("second", "a.proto", 4, 0, 1)];
  writeFileSync(join(cwd, "p.json"), JSON.stringify({ ...SCRIPT, annotations }));
  expect(await run("lint")).toEqual({ exit: 100, stdout: "a.proto:4:9:second (node)\n", stderr: "" });
});

test("listings have a section for each plugin and policy", async () => {
  const { run } = linting([], ONLY, {
    "buf.yaml": config({ lint: { use: ["GROUP"] }, policies: [{ policy: "team.yaml" }] }),
    "team.yaml": config({ lint: { use: ["TWO"] } }),
  });
  expect((await run("config", "ls-lint-rules", "--configured-only")).stdout).toBe(
    "node\n\nID   CATEGORIES  DEFAULT  PURPOSE\nONE  GROUP       *        Checks ONE.\nTWO  GROUP                Checks TWO.\n" +
      "\nteam.yaml node\n\nTWO  GROUP                Checks TWO.\n",
  );
  const { stdout } = await run("config", "ls-lint-rules", "--format", "json", "--include-deprecated");
  expect(stdout.trim().split("\n").at(-1)).toBe(
    '{"id":"OLD","categories":[],"default":false,"purpose":"Checks OLD.","policy":"team.yaml","plugin":"node","deprecated":true,"replacements":["TWO"]}',
  );
  expect(stdout).toContain('"categories":["GROUP","FORMER"]');
});

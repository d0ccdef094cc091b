import { readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { strop, workspace } from "../../support/cli.js";
import { check, protoc, using } from "./run-protoc.js";

const FILES = {
  "a/v1/a.proto": 'syntax = "proto3";\npackage a.v1;\nimport "a/v1/b.proto";\nmessage bad { optional b.B b = 1; }',
  "a/v1/b.proto": 'edition = "2023";\npackage a.v1;\nmessage b { message B {} }',
};
const FINDING = "a/v1/a.proto:4:MESSAGE_PASCAL_CASE";

test("without a parameter, protoc prints the command's report of the named files", async () => {
  const cwd = workspace(FILES);
  const { stdout } = await strop(["lint", "--path", "a/v1/a.proto"], { cwd });
  expect(check("lint", cwd, "", "a/v1/a.proto")).toMatchObject({ status: 1, stderr: `--strop-lint_out: ${stdout}` });
});

test("proto3 optional fields and editions pass without a word or a file", () => {
  const cwd = workspace(FILES);
  expect(check("lint", cwd, using("MINIMAL"), ...Object.keys(FILES))).toMatchObject({ status: 0, stderr: "" });
  expect(readdirSync(cwd)).toEqual(["a"]);
});

test("a missing syntax is not reported", () => {
  const cwd = workspace({ "a.proto": "message a {}" });
  const { findings } = check("lint", cwd, using("SYNTAX_SPECIFIED", "MESSAGE_PASCAL_CASE"), "a.proto");
  expect(findings).toEqual(["a.proto:1:MESSAGE_PASCAL_CASE"]);
});

test.each([
  ["one", [FINDING]],
  ["registry.test/acme/two", ["a/v1/b.proto:3:MESSAGE_PASCAL_CASE"]],
])("the module %s brings its own rules", (module, findings) => {
  const modules = [
    { path: "one", lint: { ignore: ["one/a/v1/b.proto"] } },
    { path: "two", name: "registry.test/acme/two", lint: { ignore: ["two/a/v1/a.proto"] } },
  ];
  const cwd = workspace({ ...FILES, "buf.yaml": JSON.stringify({ version: "v2", modules }) });
  expect(check("lint", cwd, { module }, ...Object.keys(FILES)).findings).toEqual(findings);
});

test.each([
  ['{"input_config":"other.yaml","error_format":"json","timeout":60000000000}'],
  ['{"input_config":"version: v1","error_format":"JSON","timeout":"1m","log_format":"json"}'],
  ['{"input_config":{"version":"v1"},"error_format":"json","module":null,"timeout":0}'],
  ["{input_config: other.yaml, error_format: json}"],
])("takes %s", (parameter) => {
  const cwd = workspace({ ...FILES, "buf.yaml": "version: v1\nlint: {use: [MINIMAL]}", "other.yaml": "version: v1" });
  expect(check("lint", cwd, parameter, "a/v1/a.proto").findings).toEqual([FINDING]);
});

test.each([
  [{ input_confg: "x" }, /--strop-lint_opt:1:\d+: .*did you mean "input_config"/],
  [{ error_format: "xml" }, /"xml" is not valid; use one of/],
  [{ timeout: "soon" }, /"soon" is not valid; use a duration/],
  [{ timeout: 1 }, /timed out/],
  [{ input_config: "gone.yaml" }, /gone.yaml: no such file/],
  [{ input_config: { version: "v2", modules: [{ path: "proto" }] } }, /no module "\."; set "module" .*"proto"/],
])("refuses %j", (parameters, message) => {
  const { status, stderr } = check("lint", workspace(FILES), parameters, "a/v1/a.proto");
  expect(status).toBe(1);
  expect(stderr).toMatch(message);
});

test("log_level hides warnings", () => {
  const cwd = workspace(FILES);
  const input_config = { version: "v2", lint: { use: ["MINIMAL"] }, policies: [{ policy: "p.yaml" }] };
  expect(check("lint", cwd, { input_config }, "a/v1/a.proto").stderr).toMatch(/WARN.*skipped the policy "p.yaml"/);
  expect(check("lint", cwd, { input_config, log_level: "error" }, "a/v1/a.proto").stderr).toBe("");
});

test("a warning is printed, and passes", () => {
  const cwd = workspace({ ...FILES, "strop.yaml": "version: v1\nseverity: {MESSAGE_PASCAL_CASE: warning}" });
  expect(check("lint", cwd, {}, "a/v1/a.proto")).toMatchObject({ status: 0, findings: [FINDING] });
});

test("the baseline holds, and its entries for other files are not stale", async () => {
  const cwd = workspace(FILES);
  await strop(["lint", "--update-baseline"], { cwd });
  expect(check("lint", cwd, {}, "a/v1/a.proto")).toMatchObject({ status: 0, stderr: "" });
});

test("a descriptor set serves without the sources, under any plugin name", () => {
  const cwd = workspace(FILES);
  protoc(cwd, "--include_imports", "--include_source_info", "-oset", "a/v1/a.proto");
  rmSync(join(cwd, "a"), { recursive: true });
  const plugin = `--plugin=protoc-gen-buf-lint=${join(process.cwd(), "dist/protoc-gen-strop-lint.js")}`;
  const { stderr } = protoc(cwd, plugin, "--buf-lint_out=.", "--descriptor_set_in=set", "a/v1/a.proto");
  expect(stderr).toMatch(/^--buf-lint_out: a\/v1\/a.proto:4:9:/);
});

test.each([[""], ["not a request"]])("explains the input %j", async (stdin) => {
  const { exit, stderr } = await strop(["__protoc", "lint"], { stdin });
  expect(exit).toBe(1);
  expect(stderr).toMatch(/^Failure: standard input is not a valid request from protoc: .*\n$/);
});

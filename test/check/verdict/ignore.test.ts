import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { strop, workspace } from "../../support/cli.js";
import { REPORTS_MESSAGES, rule } from "../../support/custom-rules.js";

const schema = (body: string) => `syntax = "proto3";\n\n${body}\n`;
const CONFIG = "{version: v2, modules: [{path: proto}], lint: {use: [MESSAGE_PASCAL_CASE]}}";
const filesWith = (settings: string) => ({
  "buf.yaml": CONFIG,
  "strop.yaml": `version: v1\n${settings}`,
  "rule.js": rule(`categories: ["OURS"], ${REPORTS_MESSAGES}`),
  "proto/own/a.proto": schema("message own {}"),
  "proto/third/b.proto": schema("message  third {}"),
});

async function found(cwd: string, ...args: string[]) {
  const { stdout, stderr } = await strop([...args, "--error-format=json"], { cwd });
  const findings = stdout.match(/.+/g)?.map((line) => JSON.parse(line)) ?? [];
  return (
    stderr ||
    findings
      .map(({ path = "gone", type }) => `${path.replace(/.*\//, "")} ${type.split("_")[0]}`)
      .sort()
      .join(", ")
  );
}

test.each([
  ["ignore: {MESSAGE_PASCAL_CASE: [proto/third]}", "a.proto MESSAGE, b.proto FORMAT"],
  ["ignore: {STANDARD: ['**/b.proto'], FORMAT: [/proto/third/]}", "a.proto MESSAGE"],
  ["ignore: {BASIC: [third], FORMAT: []}", "a.proto MESSAGE, b.proto FORMAT, b.proto MESSAGE"],
  ["ignore: {BASIC: ['**']}\nseverity: {MESSAGE_PASCAL_CASE: error}", "b.proto FORMAT"],
  ["severity: {STANDARD: off, FORMAT: off}", ""],
  ["severity: {STANDARD: off, MESSAGE_PASCAL_CASE: warning, FORMAT: off}", "a.proto MESSAGE, b.proto MESSAGE"],
  ["rules: [rule.js]\nseverity: {BASIC: off}\nignore: {OURS: [proto/own]}", "b.proto FORMAT, b.proto MINE"],
  ["ignore: {FORMT: [proto]}", 'strop.yaml:2:10: "FORMT" is not a rule or category; did you mean "FORMAT"?'],
  ["ignore: {COMPILE: [proto]}", '"COMPILE" is not a rule or category'],
  ["ignore: {BASIC: [../proto]}", "leads above the folder of strop.yaml"],
])("%j leaves %j", async (settings, expected) => {
  const result = await found(workspace(filesWith(settings)), "check");
  expect(result).toEqual(/rule or|leads/.test(expected) ? expect.stringContaining(expected) : expected);
});

test("the globs hold from another folder, and for an image", async () => {
  const cwd = workspace(filesWith("ignore: {BASIC: [proto/third], MINIMAL: [proto]}"));
  expect(await found(join(cwd, "proto/third"), "lint", "..")).toBe("a.proto MESSAGE");
  await strop(["build", "-o", "image.binpb"], { cwd });
  expect(await found(cwd, "lint", "image.binpb")).toBe("a.proto MESSAGE");
});

test("a deleted file is spared by where it was", async () => {
  const before = workspace({ ...filesWith(""), "proto/third/c.proto": schema(""), "proto/own/d.proto": schema("") });
  const cwd = workspace(filesWith("ignore: {FILE: [proto/third]}"));
  const { stdout } = await strop(["breaking", "--against", before], { cwd });
  expect(stdout.match(/\w\.proto/g)).toEqual(["d.proto"]);
});

test("a spared finding is neither recorded nor fixed", async () => {
  const cwd = workspace(filesWith("ignore: {BASIC: [proto/third]}"));
  await strop(["lint", "--update-baseline"], { cwd });
  expect(readFileSync(join(cwd, "strop.baseline.yaml"), "utf8")).not.toContain("third");
  const { stderr } = await strop(["lint", "--fix", "--unsafe-fixes", "--no-baseline"], { cwd });
  expect(stderr).not.toContain("baseline");
  expect(readFileSync(join(cwd, "proto/own/a.proto"), "utf8")).toContain("Own");
  expect(readFileSync(join(cwd, "proto/third/b.proto"), "utf8")).toContain("third");
});

test("the entry of a finding that is now spared is stale", async () => {
  const cwd = workspace(filesWith(""));
  await strop(["lint", "--update-baseline"], { cwd });
  writeFileSync(join(cwd, "strop.yaml"), "version: v1\nignore: {BASIC: [proto/third]}");
  expect(await found(cwd, "lint")).toContain("1 stale lint entry");
});

test("breaks inside an accepted rename are judged by their own rule", async () => {
  const before = workspace({ "buf.yaml": CONFIG, "proto/a.proto": schema("message A { int32 a = 1; }") });
  const cwd = workspace({ "buf.yaml": CONFIG, "proto/a.proto": schema("message B { int32 a = 1; }") });
  await strop(["breaking", "--against", before, "--update-baseline"], { cwd });
  writeFileSync(join(cwd, "proto/a.proto"), schema("message B { string a = 1; }"));
  writeFileSync(join(cwd, "strop.yaml"), "version: v1\nseverity: {MESSAGE_NO_DELETE: off}");
  expect(await found(cwd, "breaking", "--against", before)).toBe("a.proto FIELD");
  writeFileSync(join(cwd, "strop.yaml"), "version: v1\nseverity: {FIELD_SAME_TYPE: off}");
  expect(await found(cwd, "breaking", "--against", before)).toBe("");
});

test.each([
  ["THIRD_PARTY", 1],
  ["OURS", 0],
  ["BASIC", 0],
])("format ends on the ignored ID %s with %i", async (id, exit) => {
  const cwd = workspace(filesWith(`rules: [rule.js]\nignore: {${id}: [proto/third]}`));
  expect((await strop(["format", "-w"], { cwd })).exit).toBe(exit);
  expect(readFileSync(join(cwd, "proto/third/b.proto"), "utf8").includes("message  third")).toBe(exit === 1);
});

test.each(["lint", "breaking"])("a custom %s rule that is off does not run", async (kind) => {
  const throwing = rule(`kind: "${kind}", categories: ["OURS"], message() { throw new Error("it ran"); }`);
  const check = (grade: string) =>
    found(
      workspace({ ...filesWith(`rules: [rule.js]\nseverity: {OURS: ${grade}}`), "rule.js": throwing }),
      "check",
      "--against",
      ".",
    );
  expect(await check("warning")).toContain("it ran");
  expect(await check("off")).not.toMatch(/it ran|Failure/);
});

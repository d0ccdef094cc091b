import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { Ajv } from "ajv";
import { expect, test } from "vitest";
import { bufYaml, fix } from "../../rewrite/fix/support.js";
import { strop, workspace } from "../../support/cli.js";

const schemaPath = createRequire(import.meta.url).resolve("@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json");
// The schema is draft 4, whose keywords used here mean the same in draft 7, except that `id` became `$id`.
const { $schema, id, ...schema } = JSON.parse(readFileSync(schemaPath, "utf8"));
const URI = /^([\w\-.~!$&'()*+,;=:@/?#]|%[\dA-F]{2})*$/;
const formats = { uri: URI, "uri-reference": URI, "date-time": true };
const validate = new Ajv({ strict: false, unicodeRegExp: false, formats }).compile(schema);

async function sarif(args, cwd, stream = "stdout") {
  const result = await strop([...args, "--error-format=sarif"], { cwd });
  const log = JSON.parse(result[stream]);
  expect(validate(log), JSON.stringify(validate.errors)).toBe(true);
  return { exit: result.exit, ...log.runs[0] };
}

function offsetsOf(text, { startLine, startColumn, endLine, endColumn }) {
  const lineStart = (line) => text.split(/(?<=\n)/, line - 1).join("").length;
  return [lineStart(startLine) + startColumn - 1, lineStart(endLine) + endColumn - 1];
}

test("the schema rejects what is not SARIF", () => {
  expect(validate({ version: "2.1.0", runs: [{ tool: { driver: { name: "x" } }, results: [{}] }] })).toBe(false);
});

test.each([
  [["lint"], "stdout"],
  [["breaking", "--against", "."], "stdout"],
  [["build"], "stderr"],
])("%j prints a document when all is well, and with a compile error", async (args, stream) => {
  const config = { "buf.yaml": bufYaml("MESSAGE_PASCAL_CASE") };
  expect(await sarif(args, workspace({ ...config, "a.proto": "" }), stream)).toMatchObject({ exit: 0, results: [] });
  const broken = await sarif(args, workspace({ ...config, "a.proto": "message" }), stream);
  expect(broken).toMatchObject({ exit: 100, results: [{ ruleId: "COMPILE", level: "error" }] });
});

test("columns count code units, paths are URIs, and rules bring their help", async () => {
  const text = "\n\t/* 😀漢e\u0301 */\fmessage\titem {}";
  const cwd = workspace({ "buf.yaml": bufYaml("MESSAGE_PASCAL_CASE"), "a b/#é.proto": text });
  const { tool, results } = await sarif(["lint"], cwd);
  const { artifactLocation, region } = results[0].locations[0].physicalLocation;
  expect([artifactLocation.uri, text.slice(...offsetsOf(text, region))]).toEqual(["a%20b/%23%C3%A9.proto", "item"]);
  expect(tool.driver.rules[results[0].ruleIndex].help.markdown).toMatch(/^Message names are PascalCase.\n\nCode/);
  const absolute = (await sarif(["lint", cwd], cwd)).results[0].locations[0].physicalLocation.artifactLocation;
  expect(absolute.uri).toBe(pathToFileURL(join(cwd, "a b/#é.proto")).href);
});

test("a warning has its level", async () => {
  const cwd = workspace({
    "buf.yaml": bufYaml("PACKAGE_DEFINED"),
    "strop.yaml": "version: v1\nseverity: { PACKAGE_DEFINED: warning }",
    "a.proto": "",
  });
  expect(await sarif(["lint"], cwd)).toMatchObject({ exit: 0, results: [{ level: "warning" }] });
});

test("a deleted file has the location that it had", async () => {
  const cwd = workspace({ "old/a.proto": "", "old/b.proto": "", "new/a.proto": "" });
  const { results, tool } = await sarif(["breaking", "new", "--against", "old"], cwd);
  expect(results[0].locations[0].physicalLocation.artifactLocation.uri).toBe("new/b.proto");
  expect(results).toMatchObject([
    { ruleId: "FILE_NO_DELETE", ruleIndex: 0, level: "error", message: expect.anything() },
  ]);
  expect(tool.driver.rules[0].help.text).not.toBe("");
});

test("applying its fixes does what --fix does, and a rename that would collide has none", async () => {
  const files = {
    "buf.yaml": bufYaml("MESSAGE_PASCAL_CASE, IMPORT_USED, SYNTAX_SPECIFIED"),
    "a.proto":
      'package a;\r\nimport "google/protobuf/any.proto";\r\n/* 😀 */\tmessage item {} message m {} message M {}',
    "b.proto": 'syntax = "proto3"; import "a.proto"; message B { a.item i = 1; }',
  };
  const { results } = await sarif(["lint"], workspace(files));
  expect(results.map(({ fixes }) => fixes?.[0].properties.safe)).toEqual([true, true, false, undefined]);
  const applied = { ...files };
  const edits = results
    .flatMap(({ fixes = [] }) => fixes.flatMap(({ artifactChanges }) => artifactChanges))
    .flatMap(({ artifactLocation: { uri }, replacements }) =>
      replacements.map((each) => [uri, ...offsetsOf(files[uri], each.deletedRegion), each.insertedContent?.text ?? ""]),
    );
  for (const [uri, start, end, text] of edits.sort((a, b) => b[1] - a[1])) {
    applied[uri] = applied[uri].slice(0, start) + text + applied[uri].slice(end);
  }
  expect(applied).toEqual((await fix("", files)).files);
});

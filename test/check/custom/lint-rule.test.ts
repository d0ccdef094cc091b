import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { strop, workspace } from "../../support/cli.js";
import { filesWith, HEADER, messagesOf, rule, runWith } from "../../support/custom-rules.js";

const SCHEMA = `syntax = "proto3";
// About a.
package a;
import "google/protobuf/descriptor.proto";
enum E { ZERO = 0; ONE = 1; reserved 5 to 6; }
message O { int64 big = 1; repeated E list = 2; map<string, int32> counts = 3; bytes data = 4; string unset = 5; }
extend google.protobuf.MessageOptions { O o = 5000; }
// One.
//   Two.
message M {
  option deprecated = true;
  option (o) = { big: 9007199254740993 list: [ONE, ZERO] counts: [{ key: "k" }, { key: "j" value: 2 }] data: "A" };
  optional string name = 1;
  map<int32, E> by_id = 2;
  oneof choice { O other = 3; }
}
service S { rpc Get(M) returns (stream O); }`;

const SHOW = '(_, v) => typeof v === "bigint" ? v + "n" : v instanceof Uint8Array ? [...v] : v ?? null';

const READINGS = [
  [
    "[f.path, f.package, f.syntax, f.imports, f.comment]",
    ["a.proto", "a", "proto3", ["google/protobuf/descriptor.proto"], "About a."],
  ],
  ["m.comment", "One.\n  Two."],
  ['[m.option("deprecated"), m.option("a.none"), f.option("a.o")]', [true, null, null]],
  ['m.option("(a.o)")', { big: "9007199254740993n", list: ["ONE", "ZERO"], counts: { k: 0, j: 2 }, data: [65] }],
  ["[m.messages.length, m.oneofs.map((o) => o.name), m.fields[0].parent === m]", [0, ["choice"], true]],
  [
    "m.fields.map((x) => [x.jsonName, x.label, x.type, x.mapKey, x.hasPresence, x.oneof?.name, x.resolvedType?.kind])",
    [
      ["name", "optional", "string", null, true, null, null],
      ["byId", "repeated", "a.E", "int32", false, null, "enum"],
      ["other", "optional", "a.O", null, true, "choice", "message"],
    ],
  ],
  ["[f.enums[0].reservedRanges, f.enums[0].values[1].number]", [[{ start: 5, end: 6 }], 1]],
  ["f.services[0].methods.map((x) => [x.input === m, x.outputName, x.isServerStreaming])", [[true, "a.O", true]]],
  [
    '[m.fields[0].range("type"), m.range({ option: ["deprecated"] })].map((r) => f.text.slice(r.start, r.end))',
    ["string", "option deprecated = true;"],
  ],
  ['["node", "tree", "options"].some((name) => name in m || name in f)', false],
] as const;

test.each(READINGS)("a rule reads %s", async (expression, expected) => {
  const module = rule(
    `file(f, c) { const m = f.messages[1]; c.report({ message: JSON.stringify(${expression}, ${SHOW}) }); }`,
  );
  const { stdout } = await runWith(module, { "a.proto": SCHEMA }, "lint --error-format json");
  expect(JSON.parse(JSON.parse(stdout).message)).toEqual(expected);
});

test("an image gives the same options and comments, unless it lacks the options' definitions", async () => {
  const module = rule('message(m, c) { c.report({ message: m.comment + m.option("a.o")?.list }); }');
  const cwd = workspace(
    filesWith(module, { "a.proto": SCHEMA, "b.proto": `${HEADER}import "a.proto"; message B { option (o).big = 1; }` }),
  );
  await strop(["build", "-o", "all.binpb"], { cwd });
  expect(await strop(["lint", "all.binpb"], { cwd })).toEqual(await strop(["lint"], { cwd }));
  await strop(["build", "-o", "b.binpb", "--path", "b.proto", "--exclude-imports"], { cwd });
  expect((await strop(["lint", "b.binpb"], { cwd })).stderr).toContain('so "a.o" cannot be read');
});

test("files sees a module's targets, and reports in other files are dropped", async () => {
  const module = rule(`files(files, c) {
    for (const m of files.flatMap((f) => f.messages))
      for (const element of [m, ...m.fields.map((x) => x.resolvedType)]) c.report({ element, part: "label", message: element.name });
  }`);
  const files = { "b.proto": `${HEADER}import "a.proto";\nmessage B { M m = 1; }` };
  expect((await runWith(module, files)).stdout).toBe("a.proto:3:1:M\nb.proto:4:1:B\n");
  expect(messagesOf(await runWith(module, files, "lint --path b.proto"))).toEqual(["B"]);
});

const fixing = (fix: string) =>
  rule(`field(f, c) { if (f.type === "int32") c.report({ message: "No.", fix: () => (${fix}) }); }`);
const edit = (text: string, more = "") =>
  fixing(`{ kind: "edit", description: "Widen", ${more} edits: [{ ...f.range("type"), text: "${text}" }] }`);
const NARROW = { "a.proto": `${HEADER}message M { int32 n = 1; }` };

test.each([
  [edit("int64", "isSafe: true,"), "--fix", "int64 n", 0],
  [edit("int64"), "--fix", "int32 n", 100],
  [edit("int64"), "--fix --unsafe-fixes", "int64 n", 0],
  [edit("Nothing", "isSafe: true,"), "--fix", "int32 n", 100],
  [
    fixing('f.parent.name === "M" && { kind: "rename", element: f.parent, name: "N" }'),
    "--fix --unsafe-fixes",
    "message N",
    100,
  ],
  [fixing('f.file.package === "a" && { kind: "renamePackage", name: "b" }'), "--fix --unsafe-fixes", "package b;", 100],
  [fixing('{ kind: "move" }'), "--fix", "int32 n", 1],
  [fixing("f.no.such"), "--fix", "int32 n", 1],
])("fix %#", async (module, flags, text, exit) => {
  const cwd = workspace(filesWith(module, NARROW));
  const result = await strop(["lint", ...flags.split(" ")], { cwd });
  expect(result.exit).toBe(exit);
  if (exit === 1) expect(result.stderr).toMatch(/rule\.js.*: the rule MINE failed on the field "a\.M\.n"/);
  expect(readFileSync(join(cwd, "a.proto"), "utf8")).toContain(text);
});

test("SARIF carries the fix", async () => {
  const { stdout } = await runWith(edit("int64", "isSafe: true,"), NARROW, "lint --error-format sarif");
  expect(JSON.parse(stdout).runs[0].results[0].fixes[0].description.text).toBe("Widen");
});

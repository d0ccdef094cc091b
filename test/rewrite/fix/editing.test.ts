import { expect, test } from "vitest";
import { selectIn } from "../../../src/engine/inputs.js";
import { fixAllIn, fixesIn, renameElement } from "../../../src/rewrite/fix/editing.js";
import { loadWorkspace } from "../../../src/workspace/open/workspace.js";
import { workspace } from "../../support/cli.js";
import { ANNOTATIONS, bufYaml } from "./support.js";

const FILES = {
  ...ANNOTATIONS,
  "buf.yaml": bufYaml("IMPORT_USED, MESSAGE_PASCAL_CASE, PACKAGE_LOWER_SNAKE_CASE", "  ignore: [buf, google]\n"),
  "a.proto": `package P;
import "google/protobuf/any.proto";
message item { optional string name = 1; optional string title = 2; }`,
  "b.proto": `package P; import "a.proto"; import "google/api.proto"; import "buf/validate/validate.proto";
message Box { optional item it = 1; option (buf.validate.message).cel_expression = "this.it.name != ''"; }
service S { rpc Get(item) returns (Box) { option (google.api.http).get = "/v1/{name}"; } }`,
};

async function open(more = {}) {
  const cwd = workspace({ ...FILES, ...more });
  return selectIn(await loadWorkspace(".", { cwd, paths: [], excludePaths: [] }), {});
}

/** Each edit as `path: old > new`. */
const shown = (files) =>
  files.flatMap(({ file, source, edits, newPath }) => [
    ...edits.map(({ start, end, text }) => `${file.path}: ${source.text.slice(start, end)} > ${text}`),
    ...(newPath ? [`${file.path} > ${newPath}`] : []),
  ]);

test.each([
  [{ fullName: "P.item.name" }, "id", ["a.proto: name > id", "b.proto: name > id", "b.proto: name > id"]],
  [{ fullName: "P.item.name" }, "name", []],
  [{}, "c.proto", ["a.proto > c.proto", "b.proto: a.proto > c.proto"]],
  [{ isPackage: true }, "q.v1", ["a.proto: P > q.v1", "b.proto: P > q.v1"]],
])("%j is renamed to %s, though another file is broken", async (subject, name, expected) => {
  const { files } = await renameElement(await open({ "z.proto": "message {" }), { path: "a.proto", ...subject }, name);
  expect(shown(files)).toEqual(expected);
});

test.each([
  ["a.proto", "P.item.name", "title", "clash"],
  ["a.proto", "P.item", "Box", "clash"],
  ["a.proto", "P.item", "9", "invalid"],
  ["a.proto", "P.item.name", "in", "meaning"],
  ["google/protobuf/any.proto", "google.protobuf.Any", "Every", "dependency"],
])("%s %s is not renamed to %s", async (path, fullName, name, cause) => {
  expect(await renameElement(await open(), { path, fullName }, name)).toMatchObject({ kind: "refused", cause });
});

test("each fix of a file has its own edits", async () => {
  const fixes = await fixesIn(await open(), "a.proto");
  const results = [];
  for (const { title, isSafe, edits } of fixes) results.push([title, isSafe, shown((await edits()).files)]);
  expect(results).toEqual([
    ['Rename to "p"', false, ["a.proto: P > p", "b.proto: P > p"]],
    ["Remove the import", true, ['a.proto: import "google/protobuf/any.proto";\n > ']],
    ['Rename to "Item"', false, ["a.proto: item > Item", "b.proto: item > Item", "b.proto: item > Item"]],
  ]);
});

test("all fixes of a file come as one list of edits, and a broken file has none", async () => {
  const input = await open({ "z.proto": "message lower {" });
  const safe = await fixAllIn(input, "a.proto", { unsafeFixes: false });
  expect(shown(safe)).toEqual(['a.proto: import "google/protobuf/any.proto";\n > ']);
  const all = await fixAllIn(input, "a.proto", { unsafeFixes: true });
  expect(all.map(({ file, edits }) => [file.path, edits.at(-1).text])).toEqual([
    ["a.proto", expect.stringMatching(/^message Item/)],
    ["b.proto", expect.stringContaining("rpc Get(Item)")],
  ]);
  expect([await fixesIn(input, "z.proto"), await fixAllIn(input, "z.proto", { unsafeFixes: true })]).toEqual([[], []]);
});

import { join } from "node:path";
import { toBinary } from "@bufbuild/protobuf";
import { FileDescriptorSetSchema } from "@bufbuild/protobuf/wkt";
import { expect, test } from "vitest";
import { breaking, build, check, format, generate, lint } from "../../src/library/index.js";
import { writing } from "../generate/support.js";
import { strop, workspace } from "../support/cli.js";
import { filesIn } from "../support/files.mjs";

const CONFIG = "version: v2\nlint: {use: [MESSAGE_PASCAL_CASE]}";
const schema = (body: string) => `syntax = "proto3";\n\n${body}\n`;
const FILES = {
  "new/buf.yaml": CONFIG,
  "new/a.proto": schema("message a { string x = 1; }"),
  "new/b.proto": schema("message b {}"),
  "old/buf.yaml": CONFIG,
  "old/a.proto": schema("message a { int32 x = 1; }"),
  "old/b.proto": schema("message b {}"),
};
const found = ({ diagnostics }) => diagnostics.map(({ path, type }) => `${path?.replaceAll("\\", "/")} ${type}`);

test.each([
  [{}, []],
  [{ against: "old" }, ["--against=old"]],
  [{ against: "old", skipLint: true, skipFormat: true }, ["--against=old", "--skip-lint", "--skip-format"]],
])("check with %j reports what the command does", async (options, flags) => {
  const cwd = workspace(FILES);
  const { stdout } = await strop(["check", "new", "--error-format=json", ...flags], { cwd });
  const diagnostics = stdout.match(/.+/g).map((line) => JSON.parse(line));
  expect(found(await check("new", { cwd, ...options }))).toEqual(found({ diagnostics }));
});

test("check rejects when the earlier version cannot be had", async () => {
  await expect(check("new", { cwd: workspace(FILES), against: "gone" })).rejects.toThrow("gone: no such folder");
});

test("a list of files takes those alone, and an empty one takes none", async () => {
  const cwd = workspace({ ...FILES, "new/c.proto": schema("message c {}"), "old/c.proto": schema("message c {}") });
  const files = ["new/a.proto", "new/b.proto"];
  expect(found(await lint(["new/a.proto", "old/b.proto"], { cwd }))).toEqual([
    "new/a.proto MESSAGE_PASCAL_CASE",
    "old/b.proto MESSAGE_PASCAL_CASE",
  ]);
  expect((await build(files, { cwd })).image.file.map(({ name }) => name)).toEqual(["a.proto", "b.proto"]);
  expect(found(await breaking(files, { cwd, against: "old" }))).toEqual(["new/a.proto FIELD_SAME_TYPE"]);
  expect((await format(files, { cwd })).files.map(({ changed }) => changed)).toEqual([true, false]);
  expect([(await lint([], { cwd })).ok, (await check([], { cwd })).ok]).toEqual([true, true]);
  await expect(build(["new/a.proto", "old/b.proto"], { cwd })).rejects.toThrow("are in different workspaces");
  await expect(lint(["new"], { cwd })).rejects.toThrow(TypeError);
});

test("an image's bytes are an input, and an earlier version", async () => {
  const cwd = workspace({ ...FILES, "buf.yaml": CONFIG });
  const bytes = toBinary(FileDescriptorSetSchema, (await build({ files: { "a.proto": FILES["old/a.proto"] } })).image);
  expect(found(await lint(bytes, { cwd }))).toEqual(["a.proto MESSAGE_PASCAL_CASE"]);
  const changed = { files: { "a.proto": FILES["new/a.proto"] } };
  expect(found(await breaking(changed, { cwd, against: bytes }))).toEqual(["a.proto FIELD_SAME_TYPE"]);
  await expect(lint(new Uint8Array([255]), { cwd })).rejects.toThrow("the given image");
});

test("generate checks, writes and cleans as the command does", async () => {
  const template = { version: "v2", inputs: [{ directory: "new" }], plugins: [writing({ "x.txt": "1" })] };
  const cwd = workspace({ ...FILES, "buf.gen.yaml": JSON.stringify(template), "gen/old.txt": "" });
  const options = { cwd, clean: true };
  expect(found(await generate(undefined, { ...options, check: true }))).toEqual([
    "gen/old.txt GENERATE",
    "gen/x.txt GENERATE",
  ]);
  expect(await generate(undefined, options)).toMatchObject({ written: ["gen/x.txt"], removed: ["gen/old.txt"] });
  expect(await generate(["new/a.proto"], options)).toMatchObject({ ok: true, written: [], removed: [] });
  const broken = await generate({ files: { "a.proto": "message {" } }, { ...options, output: "other" });
  expect(broken).toMatchObject({ ok: false, written: [] });
  expect(filesIn(join(cwd, "gen"))).toEqual({ "x.txt": "1" });
  await expect(generate("new", { cwd, includeWkt: true })).rejects.toThrow("options.includeWkt needs");
});

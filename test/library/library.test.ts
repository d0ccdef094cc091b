import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fromBinary } from "@bufbuild/protobuf";
import { FileDescriptorSetSchema } from "@bufbuild/protobuf/wkt";
import { expect, test } from "vitest";
import { breaking, build, format, lint } from "../../src/library/index.js";
import { strop, workspace } from "../support/cli.js";
import { gitEnv, Repo } from "../support/git.js";
import { listen } from "../support/http.js";

const schema = (body: string) => `syntax = "proto3";\npackage a.v1;\n${body}\n`;
const version = (type: string) => ({
  "buf.yaml": "version: v2\nmodules: [{path: proto}]\nlint: {use: [DEFAULT]}",
  "strop.yaml": "version: v1\nseverity: {FIELD_LOWER_SNAKE_CASE: warning}",
  "strop.baseline.yaml": "version: v1\nlint: [{rule: MESSAGE_PASCAL_CASE, element: a.v1.old, module: proto}]",
  "proto/a/v1/a.proto": schema(`import "google/protobuf/empty.proto";\nmessage old { ${type} X = 1; }`),
  "proto/a/v1/b.proto": schema("message fresh {}"),
});
const FILES = version("int32");
const typesOf = ({ diagnostics }) => diagnostics.map(({ type }) => type);

async function reportOf(cwd: string, ...args: string[]) {
  const { stdout } = await strop([...args, "--error-format=json"], { cwd });
  const camelCased = stdout.replace(/"(start|end)_(\w)/g, (_, side, letter) => `"${side}${letter.toUpperCase()}`);
  return camelCased
    .trim()
    .split("\n")
    .map((line) => ({ severity: "error", ...JSON.parse(line) }));
}

test("lint gives the command's findings, from disk and from memory", async () => {
  const cwd = workspace(FILES);
  const result = await lint(".", { cwd });
  expect(typesOf(result)).toEqual(["IMPORT_USED", "FIELD_LOWER_SNAKE_CASE", "MESSAGE_PASCAL_CASE"]);
  expect(result).toMatchObject({ ok: false, diagnostics: await reportOf(cwd, "lint") });
  expect(result.warnings).toEqual([expect.stringContaining("DEFAULT")]);
  expect(await lint({ files: FILES })).toEqual(result);
  expect(JSON.parse(JSON.stringify(result))).toStrictEqual(result);
});

test("lint takes a file, paths and a config, and passes on warnings alone", async () => {
  const cwd = workspace(FILES);
  expect(typesOf(await lint("proto/a/v1/b.proto", { cwd }))).toEqual(["MESSAGE_PASCAL_CASE"]);
  expect(typesOf(await lint({ files: FILES }, { paths: ["proto/a/v1/b.proto"] }))).toEqual(["MESSAGE_PASCAL_CASE"]);
  const config = { version: "v2", modules: [{ path: "proto" }], lint: { use: ["FIELD_LOWER_SNAKE_CASE"] } };
  expect(await lint(".", { cwd, config })).toMatchObject({ ok: true, diagnostics: [{ severity: "warning" }] });
});

test("build gives the command's image", async () => {
  const cwd = workspace(FILES);
  const { image } = await build(".", { cwd });
  const { stdoutBytes } = await strop(["build", "-o", "-"], { cwd });
  expect(image).toEqual(fromBinary(FileDescriptorSetSchema, new Uint8Array(stdoutBytes)));
  const narrow = await build(image, { cwd, types: ["a.v1.fresh"], excludeSourceInfo: true });
  expect(narrow.image?.file.map((file) => [file.name, file.sourceCodeInfo])).toEqual([["a/v1/b.proto", undefined]]);
});

test("breaking takes every kind of earlier version", async () => {
  const repo = Repo.create(FILES);
  const options = { cwd: repo.path, env: gitEnv };
  const { image } = await build(".", options);
  repo.git("switch", "--create", "change");
  repo.commit(version("string"));
  const expected = await reportOf(repo.path, "breaking", "--against", workspace(FILES));
  expect(expected).toMatchObject([{ type: "FIELD_SAME_TYPE" }]);
  for (const earlier of [
    { against: ".git#branch=main" },
    { base: "main" },
    { against: { files: FILES } },
    { against: image },
  ]) {
    expect(await breaking(".", { ...options, ...earlier })).toMatchObject({ ok: false, diagnostics: expected });
  }
  expect(await breaking({ files: FILES }, { against: image })).toEqual({ ok: true, diagnostics: [], warnings: [] });
});

test("breaking gives the exact verdict on request, and otherwise warns", async () => {
  const [against, files] = ["int32 a = 1;", "reserved 1; int32 a = 2;"].map((body) => ({
    "buf.yaml": "{version: v2, breaking: {use: [WIRE]}}",
    "a.proto": `syntax = "proto3"; message M { ${body} }`,
  }));
  const compared = (options) => breaking({ files }, { against: { files: against }, ...options });
  expect(await compared({})).toMatchObject({ ok: true, warnings: [expect.stringContaining("FIELD_SAME_NUMBER")] });
  expect(await compared({ exact: true })).toMatchObject({ ok: false, diagnostics: [{ type: "FIELD_SAME_NUMBER" }] });
});

test("format gives the text, and writes nothing", async () => {
  const cwd = workspace({ "a.proto": "message   A{}", "b.proto": "message B {}\n" });
  expect((await format(".", { cwd })).files).toEqual([
    { path: "a.proto", text: "message A {}\n", changed: true },
    { path: "b.proto", text: "message B {}\n", changed: false },
  ]);
  expect(readFileSync(join(cwd, "a.proto"), "utf8")).toBe("message   A{}");
});

test("compile errors are data", async () => {
  const broken = { files: { "a.proto": "", "b.proto": Buffer.from("message {") } };
  const failed = {
    ok: false,
    diagnostics: expect.arrayContaining([expect.objectContaining({ type: "COMPILE", path: "b.proto" })]),
  };
  expect(await build(broken)).toMatchObject({ ...failed, image: undefined });
  expect(await format(broken)).toMatchObject({ ...failed, files: [] });
  expect(await lint(broken)).toMatchObject(failed);
  expect(await breaking({ files: { "a.proto": "", "b.proto": "" } }, { against: broken })).toMatchObject(failed);
});

test("overlapping calls keep apart, in workspaces large enough to stream", async () => {
  const filesOf = (name: string) =>
    Object.fromEntries(
      Array.from({ length: 320 }, (_, index) => [`a/v1/f${index}.proto`, schema(`message ${name}${index} {}`)]),
    );
  const [clean, faulty] = [{ files: filesOf("M") }, { files: filesOf("m") }];
  const results = await Promise.all([lint(faulty), lint(clean), build(faulty), breaking(clean, { against: faulty })]);
  expect(results.map(({ diagnostics }) => diagnostics.length)).toEqual([320, 0, 0, 320]);
  expect(results[2].image?.file).toHaveLength(320);
});

test("a signal ends a download", async () => {
  const controller = new AbortController();
  const { url } = await listen(() => controller.abort(new Error("enough")));
  await expect(build(`${url}/image.binpb`, { signal: controller.signal, env: {} })).rejects.toThrow("enough");
});

test.each([
  [() => lint("no/such/place"), /no such folder/],
  [() => lint("-"), /standard input cannot be read here/],
  [() => lint({ files: { "buf.yaml": "version: v9", "a.proto": "" } }), /^buf.yaml:1:10: /],
  [() => lint({ files: { "../a.proto": "" } }), /must have a relative path/],
  [() => lint({ files: { "a.proto": "", "./a.proto": "" } }), /is given twice/],
  [() => lint({ files: { "a.proto": 1 } }), /must be a string or a Uint8Array/],
  [() => lint({ files: FILES, rules: [] }), /options are the second argument/],
  [() => lint({ "a.proto": "" }), /an input must be/],
  [() => lint(null), /an input must be/],
  [() => lint(".", { path: ["a"] }), /unknown key "path"; did you mean "paths"/],
  [() => lint(".", { paths: "a" }), /"paths" to be an array/],
  [() => format(schema("")), /a string input is a path/],
  [() => breaking("new", "old"), /goes in \{ against \}/],
  [() => breaking(".", {}), /say what to compare with/],
  [() => breaking(".", { against: "" }), /say what to compare with/],
  [() => breaking({ files: FILES }, { base: true }), /"base" needs a path/],
])("bad call %# rejects", async (call, message) => {
  await expect(call()).rejects.toThrow(message);
});

test("messages name options where the command's name flags", async () => {
  const files = { "a.proto": schema("") };
  await expect(lint({ files }, { paths: ["b"] })).rejects.toThrow(/^options\.paths /);
  await expect(lint({ files }, { config: { version: "v9" } })).rejects.toThrow(/^options\.config:1:/);
  await expect(build("http://127.0.0.1:9/a.tar", { offline: true })).rejects.toThrow("options.offline forbids");
  await expect(build({ files }, { types: ["a --type"] })).rejects.toThrow('"a --type"');
});

test("an earlier version in place of the options is told where it goes", async () => {
  await expect(breaking({ files: FILES }, { files: FILES } as never)).rejects.toThrow("goes in { against }");
});

import { expect, test } from "vitest";
import { strop, workspace } from "../support/cli.js";
import { generate, outputsIn, recorder, script } from "./support.js";

const FILES = {
  "a/a.proto": 'syntax = "proto3"; import "c/c.proto"; import "b/b.proto";\n// Doc.\nmessage A { B b = 1; C c = 2; }',
  "b/b.proto": 'syntax = "proto3"; import "c/c.proto"; message B { C c = 1; }',
  "c/c.proto": 'syntax = "proto3"; import "google/protobuf/any.proto"; message C { google.protobuf.Any a = 1; }',
};
const requestsIn = (cwd: string) => Object.values(outputsIn(cwd)).map((text) => JSON.parse(text));
const [A, B, C, ANY] = [...Object.keys(FILES), "google/protobuf/any.proto"];

test.each([
  [{}, [], [[A], [B], [C]]],
  [{ strategy: "all" }, [], [[C, B, A]]],
  [{}, ["--exclude-path=c", "--include-imports"], [[A], [B], [C]]],
  [{ include_imports: true, include_wkt: true }, ["--path=b"], [[B], [C], [ANY]]],
  [{ include_imports: true, strategy: "all" }, ["--path=b"], [[C, B]]],
  [{ include_imports: true }, ["--path=b", "--include-imports=false"], [[B]]],
])("%j with %j generates %j", async (settings, args, expected) => {
  const cwd = workspace(FILES);
  expect(await generate(cwd, [{ ...recorder, ...settings }], ...args)).toEqual({ exit: 0, stdout: "", stderr: "" });
  expect(requestsIn(cwd).map((request) => request.fileToGenerate)).toEqual(expected);
});

test("a request holds the imports, comments and untouched options", async () => {
  const cwd = workspace(FILES);
  await generate(cwd, [{ ...recorder, opt: ["a=1\\,2", "b c"] }], "--path=a");
  const [request] = requestsIn(cwd);
  expect(request.parameter).toBe("a=1\\,2,b c");
  expect(request.protoFile).toMatchObject([ANY, C, B, A].map((name) => ({ name })));
  expect(JSON.stringify(request.protoFile[3].sourceCodeInfo)).toContain(" Doc.");
});

test("options of source retention are only in the source descriptors", async () => {
  const cwd = workspace({ "a.proto": 'syntax = "proto2"; message A { extensions 1 [verification = UNVERIFIED]; }' });
  await generate(cwd, [recorder]);
  const [{ protoFile, sourceFileDescriptors }] = requestsIn(cwd);
  expect(protoFile[0].messageType[0].extensionRange[0].options).toBeUndefined();
  expect(sourceFileDescriptors[0].messageType[0].extensionRange[0].options).toEqual({ verification: "UNVERIFIED" });
});

test("the template's inputs are used, unless the command names one", async () => {
  const inputs = [{ directory: ".", paths: ["a"] }, { binary_image: "c.binpb" }];
  const cwd = workspace({ ...FILES, "buf.gen.yaml": JSON.stringify({ version: "v2", plugins: [recorder], inputs }) });
  await strop(["build", "--path=c", "-o", "c.binpb"], { cwd });
  await strop(["generate"], { cwd });
  expect(Object.keys(outputsIn(cwd))).toEqual([`${A}.json`, `${C}.json`]);
  await strop(["generate", "c.binpb", "-o", "other"], { cwd });
  expect(Object.keys(outputsIn(cwd, "other"))).toEqual([`gen/${C}.json`]);
});

test.each([
  [{}, ["--type=B"], ["B"]],
  [{}, ["--exclude-type=B"], ["A", "C"]],
  [{ types: ["A", "B"] }, [], ["A", "B"]],
  [{ exclude_types: ["A"] }, ["--type=A,C"], ["C"]],
])("%j with %j leaves the types %j", async (settings, args, expected) => {
  const cwd = workspace({ "a.proto": 'syntax = "proto3"; message A {} message B {} message C {}' });
  await generate(cwd, [{ ...recorder, ...settings }], ...args);
  expect(requestsIn(cwd)[0].protoFile[0].messageType).toEqual(expected.map((name) => ({ name })));
});

test.each(["all", "directory"])(
  "a plugin whose filter leaves no file is not run, with strategy %s",
  async (strategy) => {
    const cwd = workspace({ "a.proto": 'syntax = "proto3"; package p; message A {}' });
    const failing = { ...script("process.exit(1)"), strategy, exclude_types: ["p"] };
    expect(await generate(cwd, [failing, recorder])).toEqual({ exit: 0, stdout: "", stderr: "" });
    expect(requestsIn(cwd)).toHaveLength(1);
  },
);

test("an empty --template is buf.gen.yaml", async () => {
  expect((await strop(["generate", "--template="], { cwd: workspace() })).stderr).toContain(
    "buf.gen.yaml: no such file",
  );
});

import { cpSync, existsSync, readFileSync, symlinkSync } from "node:fs";
import { join, resolve } from "node:path";
import { expect, test, vi } from "vitest";
import { strop, workspace } from "../support/cli.js";
import { generate, outputsIn, project, responding, script, writing } from "./support.js";

test("runs protoc-gen-es, ts-proto and protoc from node_modules/.bin", async () => {
  const cwd = workspace();
  cpSync("fixtures/petstore", cwd, { recursive: true });
  symlinkSync(resolve("node_modules"), join(cwd, "node_modules"), "junction");
  expect(await strop(["generate"], { cwd, env: { PATH: resolve(process.execPath, "..") } })).toMatchObject({ exit: 0 });
  const plugins = [
    { local: "protoc-gen-ts_proto", out: "gen", strategy: "all" },
    { protoc_builtin: "python", out: "gen", strategy: "all" },
  ];
  expect(await generate(cwd, plugins)).toMatchObject({ exit: 0 });
  const files = outputsIn(cwd);
  expect(files["petstore/pet/v1/pet_pb.ts"]).toContain("export const PetSchema");
  expect(files["petstore/pet/v1/pet.ts"]).toContain("export interface Pet ");
  expect(files["petstore/pet/v1/pet_pb2.py"]).toContain("petstore.pet.v1");
});

test.each([
  [{ local: "protoc-gen-absent", out: "gen" }, /plugin protoc-gen-absent: .*PATH/],
  [script("console.error('bo' + 'om'); process.exit(3)"), /plugin .*: it exited with code 3\nboom/],
  [script("console.error('wh' + 'y'); console.log('hello')"), /not a CodeGeneratorResponse; it begins "hello\\n"\nwhy/],
  [responding({ error: "bad option" }), /: bad option\n/],
  [responding({ file: [{ content: "x" }] }), /without a name/],
  [responding({ supportedFeatures: 2 }), /without a valid minimum_edition/],
  [writing({ "../x": "" }), /not a path inside/],
  [writing({ "..\\x": "" }), /not a path inside/],
  [writing({ "/x": "" }), /not a path inside/],
  [writing({ new: "" }), /and so did the plugin/],
  [writing({ "new/x": "" }), /both as a file and as a folder/],
  [responding({ file: [{ name: "old", insertionPoint: "p" }] }), /no earlier plugin/],
  [responding({ file: [{ name: "new", insertionPoint: "p" }] }), /no insertion point "p"/],
])("failure %# changes nothing", async (plugin, message) => {
  const cwd = project({ "gen/old": "old" });
  const result = await generate(cwd, [writing({ new: "new" }), plugin], "--clean");
  expect(result).toEqual({ exit: 1, stdout: "", stderr: expect.stringMatching(message) });
  expect(outputsIn(cwd)).toEqual({ old: "old" });
});

const OPTIONAL = 'syntax = "proto3"; message A { optional int32 a = 1; }';
const editions = (maximumEdition: number) => ({ supportedFeatures: 2, minimumEdition: 998, maximumEdition });

test.each([
  [OPTIONAL, {}, 0, /no support for proto3 optional fields, used in a.proto/],
  [OPTIONAL, { supportedFeatures: 1 }, 0, /^$/],
  ['edition = "2023";', {}, 1, /no support for editions/],
  ['edition = "2024";', editions(1000), 1, /editions proto2 to 2023, not that of a.proto/],
  ['edition = "2024";', editions(1001), 0, /^$/],
])("%s with the support %j", async (source, response, exit, message) => {
  const result = await generate(workspace({ "a.proto": source }), [responding(response)]);
  expect(result).toMatchObject({ exit, stderr: expect.stringMatching(message) });
});

test("--timeout names the plugin, and stops what it started", async () => {
  const cwd = project();
  const helper = `require("net").createServer().listen(0, "127.0.0.1", function () {
    require("fs").writeFileSync("port", String(this.address().port)); console.error("stu" + "ck"); });
    setTimeout(process.exit, 25000)`;
  const launcher = `require("child_process").spawn(process.execPath, ["-e", ${JSON.stringify(helper)}], { stdio: "inherit" })`;
  const result = await generate(cwd, [script(launcher)], "--timeout=3s");
  expect(result).toMatchObject({ exit: 1, stderr: expect.stringMatching(/timed out.*still running\nstuck/s) });
  expect(existsSync(join(cwd, "gen"))).toBe(false);
  const port = readFileSync(join(cwd, "port"), "utf8");
  const connect = () => fetch(`http://127.0.0.1:${port}`, { signal: AbortSignal.timeout(500) });
  await vi.waitFor(() => expect(connect()).rejects.toMatchObject({ cause: { code: "ECONNREFUSED" } }), 20_000);
});

test("features are not held against imports", async () => {
  const files = { "a.proto": 'syntax = "proto3"; import "b.proto"; import "c.proto";' };
  const cwd = workspace({ ...files, "b.proto": OPTIONAL, "c.proto": 'edition = "2023";' });
  const result = await generate(cwd, [responding({})], "--path=a.proto", "--include-imports");
  expect(result).toEqual({ exit: 0, stdout: "", stderr: "" });
});

test("protoc-gen-swift's warning about the compiler's version is dropped, and no other", async () => {
  const said = "protoc-gen-swift: WARNING: unknown version of protoc, use 3.2.x or later.\nprotoc-gen-swift: other";
  const result = await generate(project(), [script(`console.error(${JSON.stringify(said)})`)]);
  expect(result).toEqual({ exit: 0, stdout: "", stderr: "protoc-gen-swift: other\n" });
});

test.each([
  ["same", /^$/],
  ["other", /more than once/],
])("a file that repeats with the content %s", async (content, warning) => {
  const file = ["same", content].map((each) => ({ name: "x", content: each }));
  const cwd = project();
  expect(await generate(cwd, [responding({ file })])).toMatchObject({
    exit: 0,
    stderr: expect.stringMatching(warning),
  });
  expect(outputsIn(cwd)).toEqual({ x: "same" });
});

test("of long error output, the end is kept", async () => {
  const code = 'process.stderr.write("x".repeat(25e6) + "\\nthe " + "cause"); process.exitCode = 1';
  const { stderr } = await generate(project(), [script(code)]);
  expect(stderr.slice(0, 500)).toContain("[15000010 earlier bytes are left out]");
  expect(stderr.slice(-12)).toBe("x\nthe cause\n");
});

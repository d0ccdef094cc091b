import { chmodSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { strop, workspace } from "../../support/cli.js";
import { filesIn, writeFiles } from "../../support/files.mjs";
import { gitEnv, Repo } from "../../support/git.js";
import { LAYOUTS, schemas } from "./layouts.js";

async function init(cwd: string, args = ["--offline"], env = {}) {
  const result = await strop(["init", ...args], { cwd, env: { ...gitEnv, ...env } });
  const files: Record<string, string> = filesIn(cwd);
  return { ...result, files, config: (name: string) => parse(files[name] ?? "") };
}

const folder = (files: Record<string, string>) => workspace(schemas(files));

test.each(LAYOUTS)("%s", async (_, files, modules, paths) => {
  const cwd = folder(files);
  const { exit, stderr, config } = await init(cwd);
  expect({ exit, stderr, modules: config("buf.yaml").modules }).toEqual({ exit: 0, stderr: "", modules });
  const { stdout } = await strop(["ls-files", "--format=import"], { cwd });
  expect(stdout.replaceAll(".proto", "").trim().split("\n").sort().join(" ")).toBe(paths);
});

test("it says what it found, and offers the baseline", async () => {
  const files = { "api/z/a.proto": "z u/u.proto", "vendor/u/u.proto": "u", "build/z/a.proto": "z" };
  const { stdout, config } = await init(folder(files));
  expect(stdout).toContain("Import root api: 1 schema\nImport root vendor: 1 schema\nLeft out build: build output");
  expect(stdout).toMatch(/The schemas compile, with 2 lint findings.*strop lint --update-baseline/s);
  expect(config("buf.yaml").lint.ignore).toEqual(["vendor"]);
});

test("what git ignores is left out, from a folder below the repository's top too", async () => {
  const repo = Repo.create(schemas({ ".gitignore": "tmp\n*.old.proto\n", "api/z/a.proto": "z" }));
  writeFiles(repo.path, {
    "api/z/a.old.proto": "{",
    "api/new/tmp/t.proto": "{",
    ...schemas({ "api/new/n.proto": "new" }),
  });
  const { exit, config } = await init(repo.path, ["api"]);
  expect(exit).toBe(0);
  expect(config("api/buf.yaml").modules).toEqual([{ path: ".", excludes: ["new/tmp"] }]);
  expect(config("api/strop.yaml").exclude).toEqual(["z/a.old.proto"]);
});

test("a symlink to a folder of schemas is no second copy", async () => {
  const cwd = workspace({ ...schemas({ "proto/z/a.proto": "z" }), "app/proto": "->../proto" });
  expect((await init(cwd)).config("buf.yaml").modules).toEqual([{ path: "proto" }]);
});

test.each([
  ["google/type/date.proto", "googleapis/googleapis"],
  ["buf/validate/validate.proto", "bufbuild/protovalidate"],
  ["validate/validate.proto", "envoyproxy/protoc-gen-validate"],
  ["protoc-gen-openapiv2/options/annotations.proto", "grpc-ecosystem/grpc-gateway"],
  ["gogoproto/gogo.proto", "gogo/protobuf"],
])("offline, %s is only written down", async (path, name) => {
  const { exit, stdout, files, config } = await init(folder({ "z/a.proto": `z ${path}` }));
  expect([exit, files["strop.lock"], config("buf.yaml").deps]).toEqual([0, undefined, [`buf.build/${name}`]]);
  expect(config("strop.yaml").deps).toMatchObject([{ git: expect.any(String), replaces: `buf.build/${name}` }]);
  expect(stdout).toMatch(/not been compiled.*strop dep update/s);
});

test("a copy of Protovalidate is not taken for protoc-gen-validate", async () => {
  const cwd = folder({ "z/a.proto": "z validate/validate.proto", "buf/validate/validate.proto": "buf.validate" });
  expect((await init(cwd)).config("buf.yaml").deps).toEqual(["buf.build/envoyproxy/protoc-gen-validate"]);
});

const GOOGLE = schemas({ "google/api/http.proto": "google.api", "google/rpc/code.proto": "google.rpc" });
const USES_GOOGLE = { "z/a.proto": "z google/api/http.proto google/rpc/code.proto" };
const redirectedTo = (url: string) => ({
  GIT_CONFIG_COUNT: "1",
  GIT_CONFIG_KEY_0: `url.${url}.insteadOf`,
  GIT_CONFIG_VALUE_0: "https://github.com/googleapis/googleapis.git",
  GIT_ALLOW_PROTOCOL: "file",
});

test("a well-known import is fetched, and takes the place of an incomplete copy", async () => {
  const cwd = folder({ ...USES_GOOGLE, "google/api/http.proto": "google.api" });
  const { exit, stdout, config } = await init(cwd, [], redirectedTo(Repo.create(GOOGLE).url));
  expect([exit, config("strop.lock").deps.length]).toEqual([0, 1]);
  expect(stdout).toMatch(/Left out google\/api: it is an incomplete copy.*The schemas compile/s);
});

test("when a source cannot be reached, the configs stay and it says so", async () => {
  const { exit, stdout, stderr } = await init(folder(USES_GOOGLE), [], redirectedTo(join(workspace(), "gone")));
  expect([exit, stderr]).toEqual([0, expect.stringContaining("cannot fetch")]);
  expect(stdout).toMatch(/Wrote buf.yaml, strop.yaml.*strop dep update/s);
});

test("an installed package is preferred, and installed plugins go into buf.gen.yaml", async () => {
  const cwd = folder({ ...USES_GOOGLE, "node_modules/.bin/protoc-gen-es": "" });
  writeFiles(join(cwd, "node_modules/google-proto-files"), { ...GOOGLE, "package.json": "{}" });
  chmodSync(join(cwd, "node_modules/.bin/protoc-gen-es"), 0o755);
  const { stdout, config } = await init(cwd);
  expect(stdout).toContain("The schemas compile");
  expect(config("strop.yaml").deps).toEqual([
    { npm: "google-proto-files", replaces: "buf.build/googleapis/googleapis" },
  ]);
  expect(config("buf.gen.yaml").plugins).toMatchObject([{ local: "protoc-gen-es", include_imports: true }]);
});

test("an error in the user's own schemas is reported, not hidden", async () => {
  const { exit, stderr, config } = await init(folder({ "y/b.proto": "y", "z/a.proto": "z gone.proto" }));
  expect([exit, stderr]).toEqual([100, expect.stringContaining('"gone.proto"')]);
  expect(config("buf.yaml").modules).toEqual([{ path: "." }]);
});

test.each([
  [{ "buf.yaml": "version: v1\n", "a.proto": "" }, "buf.yaml already exists"],
  [{ "buf.work.yaml": "version: v1\n", "a.proto": "" }, "buf.work.yaml already exists"],
  [{ "proto/buf.yaml": "version: v1\n", "proto/a.proto": "" }, "proto/a.proto already has a config"],
  [{ "node_modules/a/a.proto": "" }, "no .proto files"],
])("%j is left as it is", async (given, message) => {
  const { exit, stderr, files } = await init(folder(given));
  expect([exit, stderr, files]).toEqual([1, expect.stringContaining(message), schemas(given)]);
});

test("a strop.yaml is not touched, and what it lacks is printed", async () => {
  const { stdout, files } = await init(folder({ ...USES_GOOGLE, "strop.yaml": "version: v1 # mine\n" }));
  expect(files["strop.yaml"]).toBe("version: v1 # mine\n");
  expect(stdout).toContain("replaces: buf.build/googleapis/googleapis");
});

// The built command loads many packages from a second script. The tests that run the sources never go that way.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import loadWabt from "wabt";
import { printed, serve } from "./message/curl/support.js";
import { tarOf, zipOf } from "./support/archives.js";
import { config } from "./support/check-plugins.js";
import { workspace } from "./support/cli.js";
import { gitEnv, Repo } from "./support/git.js";
import { listen } from "./support/http.js";
import { start } from "./support/process.js";
import { VALIDATE_FILES } from "./support/protovalidate.js";
import { listingPlugin } from "./support/registry/generation-service.js";
import { startRegistry } from "./support/registry/start.js";
import { OK } from "./workspace/deps/support.js";

const FILES = { "a.proto": 'syntax = "proto3";\nmessage A { int64 id = 1; }\n' };
const LISTED = { ...OK, stdout: "a.proto\n" };

function run(cwd: string, args: string, env = {}) {
  return start(args.split(" "), { cwd, env }).ended;
}

test.each(["a.tar.gz", "a.zip"])("reads %s", async (name) => {
  const cwd = workspace({ "a.tar.gz": gzipSync(tarOf(FILES)), "a.zip": zipOf(FILES) });
  expect(await run(cwd, `ls-files ${name}`)).toMatchObject(LISTED);
});

test("reads a commit", async () => {
  expect(await run(Repo.create(FILES).path, "ls-files .git", gitEnv)).toMatchObject(LISTED);
});

test("writes an image with zstd, and reads it from standard input", async () => {
  const cwd = workspace(FILES);
  expect(await run(cwd, "build -o a.json.zst")).toMatchObject(OK);
  const { child, ended } = start(["ls-files", "-#format=json,compression=zstd"], { cwd });
  child.stdin.end(readFileSync(join(cwd, "a.json.zst")));
  expect(await ended).toMatchObject(LISTED);
});

test("downloads through a proxy", async () => {
  const proxy = await listen((_, response) => response.end(tarOf(FILES)));
  proxy.server.on("connect", (_, socket) => socket.end("HTTP/1.1 403 Forbidden\r\n\r\n"));
  const env = { HTTP_PROXY: proxy.url, HTTPS_PROXY: proxy.url };
  expect(await run(workspace(), "ls-files http://schemas.invalid/a.tar", env)).toMatchObject(LISTED);
  expect((await run(workspace(), "ls-files https://schemas.invalid/a.tar", env)).stderr).toContain("403");
});

test("prints a diff of the files that no glob excludes", async () => {
  const cwd = workspace({ ...FILES, "b.proto": "message  B{}", "strop.yaml": 'version: v1\nexclude: ["b*"]' });
  const { stdout } = await run(cwd, "format --diff");
  expect(stdout).toContain("+  int64 id = 1;");
  expect(stdout).not.toContain("b.proto");
});

function validated(rule: string) {
  const field = `string s = 1 [(buf.validate.field) = { ${rule} }];`;
  return workspace({
    ...VALIDATE_FILES,
    "buf.yaml": "version: v2\nlint: {use: [PROTOVALIDATE]}",
    "a.proto": `syntax = "proto3"; import "buf/validate/validate.proto"; message A { ${field} }`,
    "a.txtpb": 's: "b"',
  });
}

test("lints patterns and CEL", async () => {
  const cwd = validated('string { pattern: "(" } cel { id: "c" message: "m" expression: "this > 1" }');
  const { exit, stdout } = await run(cwd, "lint --path a.proto");
  expect([exit, stdout.trim().split("\n").length]).toEqual([100, 2]);
});

test("converts and validates a message", async () => {
  const cwd = validated('cel { id: "c" message: "too short" expression: "size(this) > 1" }');
  const convert = "convert --type A --from a.txtpb --to -#format=yaml";
  expect(await run(cwd, convert)).toMatchObject({ ...OK, stdout: "s: b\n" });
  expect((await run(cwd, `${convert} --validate`)).stderr).toContain("s: too short");
});

test.each(["connect", "grpc", "grpcweb"])("calls a server over %s, by reflection", async (protocol) => {
  const { cwd, url } = await serve("h2c");
  const result = await run(cwd, `curl --protocol ${protocol} -d {"count":2} ${url}/echo.Echo/Count`);
  expect(result).toMatchObject(printed({ count: "1" }, { count: "2" }));
});

test("runs a remote plugin into an archive", async () => {
  const { registry, env } = await startRegistry();
  registry.plugins.set("tools/list", listingPlugin);
  const template = `version: v2\nplugins: [{remote: "${registry.host}/tools/list:v1.0.0", out: gen.zip}]`;
  const cwd = workspace({ ...FILES, "buf.gen.yaml": template });
  expect(await run(cwd, "generate", env)).toMatchObject(OK);
  expect(readFileSync(join(cwd, "gen.zip"), "latin1")).toMatch(/^PK/);
});

// The thread's script is the text of bundled functions.
test("runs a Wasm plugin", async () => {
  const text = `(module (import "wasi_snapshot_preview1" "proc_exit" (func $exit (param i32)))
    (memory (export "memory") 1) (func (export "_start") (call $exit (i32.const 7))))`;
  const module = (await loadWabt()).parseWat("p.wat", text).toBinary({}).buffer;
  const cwd = workspace({ ...FILES, "p.wasm": module, "buf.yaml": config({ plugins: [{ plugin: "p.wasm" }] }) });
  expect((await run(cwd, "lint")).stderr).toContain("it exited with code 7");
});

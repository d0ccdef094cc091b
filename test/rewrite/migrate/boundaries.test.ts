import { lstatSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { parse } from "yaml";
import { strop, workspace } from "../../support/cli.js";
import { filesIn, writeFiles } from "../../support/files.mjs";
import { gitEnv, Repo } from "../../support/git.js";

const V1 = "version: v1\n";
const TEMPLATE = "version: v1\nplugins: [{name: x, out: gen}]\n";
const proto = (name, body = "") => `syntax = "proto3";\npackage ${name};\n${body}\nmessage M {}\n`;
const module = (folder, name = folder) => ({ [`${folder}/buf.yaml`]: V1, [`${folder}/${name}.proto`]: proto(name) });
const work = (...folders) => ({ "buf.work.yaml": `${V1}directories: [${folders}]\n` });
const run = (cwd, ...args) => strop([...args, "--offline"], { cwd, env: gitEnv });
const migrate = (cwd, ...flags) => run(cwd, "config", "migrate", ...flags);
const modulesIn = (cwd) => parse(filesIn(cwd)["buf.yaml"]).modules.map(({ path }) => path);

/** The version of each buf config. */
function versions(cwd) {
  const configs = Object.entries(filesIn(cwd)).filter(([path]) => /(^|\/)buf\.[\w.]+$/.test(path));
  return Object.fromEntries(configs.map(([path, text]) => [path, parse(text).version]));
}

function repositories(files, ...folders) {
  const cwd = workspace(files);
  for (const folder of folders) new Repo(join(cwd, folder)).git("init");
  return cwd;
}

describe("git", () => {
  test("what is ignored stays, unless it is tracked, named, or where the command runs", async () => {
    const repo = Repo.create({ ...module("a"), ...module("kept") });
    const { path } = repo;
    writeFiles(path, { ".gitignore": "out\nkept\nbuf.gen.yaml", ...module("out/x", "x"), "buf.gen.yaml": TEMPLATE });
    await migrate(path);
    expect(modulesIn(path)).toEqual(["a", "kept"]);
    expect(versions(path)).toEqual({ "buf.yaml": "v2", "buf.gen.yaml": "v1", "out/x/buf.yaml": "v1" });
    await migrate(path, "--buf-gen-yaml=buf.gen.yaml");
    await migrate(join(path, "out"));
    expect(versions(path)).toEqual({ "buf.yaml": "v2", "buf.gen.yaml": "v2", "out/buf.yaml": "v2" });
  });

  test("the rules of the folders above apply", async () => {
    const { path } = Repo.create({ ".gitignore": "/api/out", ...module("api/a", "a"), ...module("api/out", "o") });
    await migrate(join(path, "api"));
    expect(versions(path)).toEqual({ "api/buf.yaml": "v2", "api/out/buf.yaml": "v1" });
  });

  test.each([
    [{}, ["a"]],
    [work("a", "sub"), ["a", "sub"]],
  ])("a submodule stays, with %j", async (extra, expected) => {
    const repo = Repo.create({ ...module("a"), ...extra });
    const inner = Repo.create({ "buf.yaml": V1, "buf.gen.yaml": TEMPLATE, "s.proto": proto("s") });
    repo.git("submodule", "add", inner.url, "sub");
    expect(await migrate(repo.path)).toMatchObject({ exit: 0 });
    expect(modulesIn(repo.path)).toEqual(expected);
    expect(repo.git("-C", "sub", "status", "--porcelain")).toBe("");
    expect(await run(repo.path, "build")).toMatchObject({ exit: 0 });
  });

  test("a tracked config is not traded for an ignored one", async () => {
    const { path } = Repo.create({ ".gitignore": "/buf.yaml", ...module("a") });
    expect((await migrate(path)).stderr).toContain("git would ignore the new buf.yaml");
    expect(versions(path)).toEqual({ "a/buf.yaml": "v2" });
  });

  test("an ignored lock is not rewritten", async () => {
    const { path } = Repo.create({ ".gitignore": "buf.lock", "buf.yaml": V1, "buf.lock": V1 });
    expect(await migrate(path)).toMatchObject({ exit: 1, stderr: expect.stringContaining("buf.lock is git-ignored") });
    expect(await migrate(path, "--module=.")).toMatchObject({ exit: 0 });
  });

  test("each repository has its own outcome", async () => {
    const files = { "bad/buf.yaml": `${V1}lnit: {}\nx: 1`, "new/buf.yaml": "version: v2", "none/x": "" };
    const cwd = repositories({ ...files, ...module("old/proto", "p") }, "bad", "new", "none", "old");
    const before = versions(cwd);
    expect(await migrate(cwd, "--diff")).toMatchObject({
      exit: 1,
      stdout: expect.stringContaining("+++ old/buf.yaml"),
    });
    expect(versions(cwd)).toEqual(before);
    const { exit, stderr } = await migrate(cwd);
    expect(exit).toBe(1);
    expect(stderr).toMatch(/\nbad: failed: .*lnit.*\nnew: already v2\nnone: no buf configs\nold: migrated\n$/);
    expect(versions(cwd)).toEqual({ "bad/buf.yaml": "v1", "new/buf.yaml": "v2", "old/buf.yaml": "v2" });
  });

  test("flags join nothing across repositories", async () => {
    const cwd = repositories({ ...module("a"), ...module("b"), ...module("c") }, "a", "b", "c");
    await migrate(cwd, "--module=a", "--module=b");
    expect(versions(cwd)).toEqual({ "a/buf.yaml": "v2", "b/buf.yaml": "v2", "c/buf.yaml": "v1" });
  });

  test("repositories that a workspace lists still import each other", async () => {
    const files = { ...work("a", "b"), ...module("a"), ...module("b"), "b/b.proto": proto("b", 'import "a.proto";') };
    const cwd = repositories(files, "a", "b");
    expect(await migrate(cwd)).toMatchObject({ exit: 0 });
    expect(await run(cwd, "build", "b")).toMatchObject({ exit: 0 });
  });
});

describe("links", () => {
  test.each([
    [{ "buf.yaml": "->a/buf.yaml" }, "buf.yaml"],
    [{ "b/buf.yaml": "->../a/buf.yaml", "b/a.proto": proto("a") }, "b/buf.yaml"],
  ])("%j and its target are migrated as one file", async (extra, link) => {
    const cwd = workspace({ ...module("a"), ...extra });
    expect(await migrate(cwd)).toMatchObject({ exit: 0 });
    expect(versions(cwd)).toEqual({ [link]: "v2", "a/buf.yaml": "v2" });
    expect(lstatSync(join(cwd, link)).isSymbolicLink()).toBe(true);
  });

  test("a link that is left dangling is named", async () => {
    const cwd = workspace({ ...module("a"), "docs/example.yaml": "->../a/buf.yaml" });
    expect((await migrate(cwd)).stderr).toContain("docs/example.yaml");
  });

  test("nothing is changed through a link that leads out", async () => {
    const shared = { "buf.yaml": V1, "buf.gen.yaml": TEMPLATE };
    const outside = workspace(shared);
    const linked = workspace({ "buf.yaml": `->${outside}/buf.yaml` });
    expect(await migrate(linked)).toMatchObject({ exit: 1, stderr: expect.stringContaining("outside this folder") });
    const cwd = workspace({ ...module("a"), far: `->${outside}`, "buf.gen.yaml": `->${outside}/buf.gen.yaml` });
    expect(await migrate(cwd)).toMatchObject({ exit: 0, stderr: expect.stringContaining("buf.gen.yaml stays") });
    expect(filesIn(outside)).toEqual(shared);
  });
});

describe("joining", () => {
  const timestamp = "google/protobuf/timestamp.proto";
  const inputs = "version: v2\ninputs: [{directory: ../a}]\n";
  const nested = { "a/buf.yaml": `${V1}build: {excludes: [b]}`, "b/buf.yaml": undefined, ...module("a/b", "c") };

  test.each([
    [{ "b/a.proto": proto("other") }, "is ambiguous"],
    [{ "b/b.proto": proto("a") }, "would not build: .*defined twice"],
    [{ "b/b.proto": "?" }, "would not build: b/b.proto:1"],
    [{ "b/b.proto": undefined }, "has no .proto files"],
    [{ "a/buf.yaml": `${V1}name: e.com/o/n`, "b/buf.yaml": `${V1}name: e.com/o/n` }, "both named"],
    [{ "a/a.proto": proto("a", `import "${timestamp}";`), [`b/${timestamp}`]: proto("t") }, "well-known type"],
    [{ ...nested, "a/buf.gen.yaml": TEMPLATE }, "a/buf.gen.yaml would come to generate code for a/b/c.proto"],
    [{ ...nested, "t/buf.gen.go.yaml": inputs }, "t/buf.gen.go.yaml would come to generate"],
  ])("gives way to migrating one by one for %j", async (extra, reason) => {
    const files = Object.entries({ ...module("a"), ...module("b"), ...extra }).filter(([, text]) => text);
    const cwd = workspace(Object.fromEntries(files));
    const paths = Object.keys(versions(cwd));
    const { exit, stderr } = await migrate(cwd);
    expect(stderr).toMatch(new RegExp(`one by one, as .*${reason}`));
    expect({ exit, versions: versions(cwd) }).toEqual({
      exit: 0,
      versions: Object.fromEntries(paths.map((path) => [path, "v2"])),
    });
  });

  test("a clash is found without the dependencies too", async () => {
    const uses = proto("a", 'import "dep.proto";');
    const settings = { "a/strop.yaml": `${V1}deps: [{npm: absent}]` };
    const cwd = workspace({ ...module("a"), ...module("b"), ...settings, "a/a.proto": uses, "b/b.proto": proto("a") });
    expect((await migrate(cwd)).stderr).toContain("one by one");
  });

  test("a module is not migrated out of its workspace", async () => {
    const cwd = workspace({ ...work("a", "b"), ...module("a"), ...module("b") });
    const refusal = { exit: 1, stderr: expect.stringContaining("migrate that workspace") };
    expect(await migrate(join(cwd, "a"))).toMatchObject(refusal);
    expect(await migrate(cwd, "--module=a")).toMatchObject(refusal);
  });

  test("a module beside a v2 workspace is migrated in place", async () => {
    const cwd = workspace({ "buf.yaml": "version: v2\nmodules: [{path: a}]", ...module("a"), ...module("b") });
    await migrate(cwd);
    expect(versions(cwd)).toEqual({ "buf.yaml": "v2", "a/buf.yaml": "v1", "b/buf.yaml": "v2" });
  });
});

test("a config that is edited during the run is not overwritten", async () => {
  const edited = `${V1}# Edited.\n`;
  const rule = `import { writeFileSync } from "node:fs";
writeFileSync(new URL("buf.yaml", import.meta.url), ${JSON.stringify(edited)});
export default { id: "NONE", purpose: "None.", message() {} };`;
  const cwd = workspace({ "buf.yaml": V1, "strop.yaml": `${V1}rules: [./r.mjs]`, "r.mjs": rule });
  expect(await migrate(cwd)).toMatchObject({ exit: 1, stderr: expect.stringContaining("changed during the run") });
  expect(filesIn(cwd)["buf.yaml"]).toBe(edited);
});

test("added exceptions are explained, and those that find nothing are named", async () => {
  const cwd = workspace({
    "buf.yaml": `${V1}lint: {except: [PACKAGE_DEFINED, ENUM_PASCAL_CASE]}`,
    "a.proto": 'syntax = "proto2"; message A { required int32 a = 1; }',
  });
  expect((await migrate(cwd)).stderr).toMatch(/lint needs none.*: PACKAGE_NO_IMPORT_CYCLE\n$/);
  expect(filesIn(cwd)["buf.yaml"]).toMatch(
    /CASE\n +# .*v2.*\n +- FIELD_NOT_REQUIRED\n +- PACKAGE_DEFINED\n +# .*v2.*\n +- PACKAGE_NO_IMPORT_CYCLE\n/,
  );
});

import { rmSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { strop, workspace } from "../../../support/cli.js";
import { writeFiles } from "../../../support/files.mjs";
import { gitEnv, Repo } from "../../../support/git.js";
import { branched, CHANGED, DELETED, modules, PASSES, schema, V1, V2, verdict } from "./support.js";

const warns = (text: string) => ({ exit: 0, rules: [], stderr: expect.stringContaining(text) });
const PAIR = { "proto/a/a.proto": schema("a", "b.M", "b/b.proto"), "proto/b/b.proto": schema("b") };

describe("a renamed input", () => {
  test.each([
    ["a module", { "buf.yaml": modules("proto") }, { "buf.yaml": modules("api") }],
    ["a workspace", { "proto/buf.yaml": V2 }, {}],
    ["a v1 module", { "proto/buf.yaml": V1 }, {}],
    ["a folder without a config", {}, {}],
  ])("is followed as %s", async (_, before, after) => {
    const repo = branched({ ...PAIR, ...before });
    repo.git("mv", "proto", "api");
    writeFiles(repo.path, after);
    expect(await verdict(repo.path, "api --base")).toMatchObject({ exit: 0, rules: [] });
    repo.commit({ "api/b/b.proto": schema("b", "string") });
    expect(await verdict(repo.path, "api --base")).toMatchObject(CHANGED);
    expect(await verdict(join(repo.path, "api"))).toMatchObject(CHANGED);
    expect(await verdict(repo.path, "api/b/b.proto --base")).toMatchObject(CHANGED);
    repo.commit({ "api/b/b.proto": schema("b"), "api/a/a.proto": null });
    expect(await verdict(repo.path, "api --base")).toMatchObject(DELETED);
  });

  test("is followed by its module's place when every file has a new path", async () => {
    const repo = branched({ "buf.yaml": modules("proto"), "proto/a.proto": schema("a") });
    repo.commit({ "buf.yaml": modules("api"), "proto/a.proto": null, "api/b.proto": schema("a") });
    expect(await verdict(repo.path, "api --base")).toMatchObject(DELETED);
  });

  test("answers only for the files that it took from a module that stays", async () => {
    const repo = branched({ "buf.yaml": modules("proto"), ...PAIR });
    repo.commit({ "buf.yaml": modules("proto", "api"), "proto/b/b.proto": null, "api/b/b.proto": schema("b", "bool") });
    expect(await verdict(repo.path, "api --base")).toMatchObject(CHANGED);
  });
});

describe("submodules", () => {
  function withBackend(config: string) {
    const inner = Repo.create({ "protos/b.proto": schema("b") });
    return branched({ "buf.yaml": config, "own/a.proto": schema("a") }, { backend: inner });
  }

  test("a bump is seen from outside and from inside", async () => {
    const repo = withBackend(modules("own", "backend/protos"));
    new Repo(join(repo.path, "backend")).commit({ "protos/b.proto": schema("b", "string") });
    repo.git("-C", "backend", "push", "origin", "HEAD:other");
    repo.git("-C", "backend", "update-ref", "refs/remotes/origin/main", "HEAD");
    repo.commit({});
    expect(await verdict(repo.path)).toMatchObject(CHANGED);
    expect(await verdict(repo.path, "backend/protos --base")).toMatchObject(CHANGED);
    expect(await verdict(join(repo.path, "backend/protos"))).toMatchObject(CHANGED);
  });

  test("a removal deletes its files, also in a clone that never had them", async () => {
    const repo = withBackend(modules("own", "backend/protos"));
    const url = repo.git("config", "submodule.backend.url");
    repo.git("rm", "backend");
    repo.commit({ "buf.yaml": modules("own") });
    expect(await verdict(repo.path)).toMatchObject(DELETED);
    const clone = repo.clone();
    expect(await verdict(clone.path, "--base main")).toMatchObject(DELETED);
    rmSync(new URL(url), { recursive: true });
    expect(await verdict(clone.path, "--base main")).toMatchObject({
      exit: 1,
      stderr: expect.stringContaining('"backend" was removed'),
    });
  });

  test.each([V2, modules("own", "backend/protos")])("one that is not checked out is named: %j", async (config) => {
    const repo = withBackend(config);
    expect(await verdict(repo.clone().path, "--base main")).toEqual(warns("not checked out"));
    repo.git("submodule", "deinit", "backend");
    expect(await verdict(repo.path)).toEqual(warns("not checked out"));
  });
});

describe("a work tree that is not all of a commit", () => {
  test("ignored schemas are imported as they are today", async () => {
    const own = { "buf.yaml": modules("src", "out"), ".gitignore": "out\n" };
    const repo = branched({ ...own, "src/a.proto": schema("a", "b.M", "b.proto"), "out/b.proto": schema("b") });
    expect(await verdict(repo.path)).toEqual(warns('git does not keep them: schemas in "out"'));
    repo.commit({ "src/a.proto": schema("a") });
    expect((await verdict(repo.path)).rules).toContain("FIELD_SAME_TYPE");
  });

  test("so are those behind a link that leaves the repository", async () => {
    const link = `->${workspace({ "b.proto": schema("b") })}`;
    const repo = branched({ "buf.yaml": V2, ext: link, "a.proto": schema("a", "b.M", "ext/b.proto") });
    repo.commit({ "a.proto": `${schema("a", "b.M", "ext/b.proto")}message N {}\n` });
    expect(await verdict(repo.path)).toEqual(warns('schemas in "ext"'));
  });

  test.each([V2, modules("a", "b")])("a sparse checkout hides no deletion, and makes none: %j", async (config) => {
    const files = { "a/a.proto": schema("a"), "b/b.proto": schema("b"), "b/c.proto": schema("c") };
    const repo = branched({ "buf.yaml": config, ...files });
    repo.git("sparse-checkout", "set", "a");
    expect(await verdict(repo.path)).toEqual(warns("sparse checkout"));
    repo.git("rm", "--sparse", "b/c.proto");
    expect(await verdict(repo.path)).toMatchObject(DELETED);
  });
});

describe("a dropped import", () => {
  const EMPTY = "google/protobuf/empty.proto";

  test.each(["FILE", "PACKAGE"])("deletes nothing under %s, but for --against", async (category) => {
    const config = `${modules("a", "b")}breaking:\n  use: [${category}]\n`;
    const files = { "a/a.proto": schema("a", "int32", EMPTY, "b.proto"), "b/b.proto": schema("b") };
    const repo = branched({ "buf.yaml": config, ...files, "b/c.proto": schema("c") });
    repo.commit({ "a/a.proto": schema("a") });
    expect(await verdict(repo.path)).toEqual(PASSES);
    expect((await verdict(repo.path, "--against .git#branch=main")).exit).toBe(100);
    repo.commit({ "b/b.proto": null });
    expect((await verdict(repo.path, "a --base")).exit).toBe(100);
  });

  test("still fails when it was public", async () => {
    const repo = branched({ "a.proto": schema("a", "int32", EMPTY).replace("import", "import public") });
    repo.commit({ "a.proto": schema("a") });
    expect(await verdict(repo.path)).toMatchObject(DELETED);
  });

  test("does not hide a change to a type that now comes from another file", async () => {
    const files = { "a/a.proto": schema("a", "b.M", "b.proto"), "b/b.proto": schema("b") };
    const repo = branched({ "buf.yaml": modules("a", "b"), ...files });
    const moved = { "b/b.proto": schema("other"), "b/c.proto": schema("b", "string") };
    repo.commit({ "a/a.proto": schema("a", "b.M", "c.proto"), ...moved });
    expect(await verdict(repo.path, "a --base")).toMatchObject(CHANGED);
  });
});

describe("a branch that changes the configuration", () => {
  test.each([
    ["adds the first", {}, "had none"],
    ["repairs an unreadable", { "buf.yaml": "modules: [" }, "cannot be read"],
  ])("%s buf.yaml", async (_, before, warning) => {
    const repo = branched({ ...PAIR, ...before });
    repo.commit({ "buf.yaml": modules("proto") });
    expect(await verdict(repo.path)).toEqual(warns(warning));
    repo.commit({ "proto/a/a.proto": null });
    expect(await verdict(repo.path)).toMatchObject(DELETED);
  });

  test("migrates, and deletes a module on the way", async () => {
    const other = { "other/buf.yaml": V1, "other/c.proto": schema("c") };
    const repo = branched({ ...PAIR, "proto/buf.yaml": V1, ...other });
    repo.commit({ "buf.yaml": modules("proto", "other"), "proto/buf.yaml": null, "other/buf.yaml": null });
    expect(await verdict(repo.path)).toEqual(PASSES);
    repo.commit({ "buf.yaml": modules("proto"), "other/c.proto": null });
    expect(await verdict(repo.path)).toMatchObject(DELETED);
  });

  test("makes modules of v1beta1 roots", async () => {
    const files = { "p/a/a.proto": schema("a"), "p/b/b.proto": schema("b") };
    const repo = branched({ "p/buf.yaml": "version: v1beta1\nbuild:\n  roots: [a, b]\n", ...files });
    repo.commit({ "buf.yaml": modules("p/a", "p/b"), "p/buf.yaml": null });
    expect(await verdict(repo.path)).toEqual(PASSES);
    repo.commit({ "p/b/b.proto": schema("b", "string") });
    expect(await verdict(repo.path)).toMatchObject(CHANGED);
    expect(await verdict(repo.path, "p/b --base")).toMatchObject(CHANGED);
  });

  test.each([true, false])("takes a registry module from git (replaces: %s)", async (replaces) => {
    const name = "registry.invalid/acme/b";
    const pin = `  - name: ${name}\n    commit: ${"a".repeat(32)}\n    digest: b5:${"0".repeat(128)}\n`;
    const configs = { "buf.yaml": `${V2}deps: [${name}]\n`, "buf.lock": `${V2}deps:\n${pin}` };
    const repo = branched({ ...configs, "a.proto": schema("a", "b.M", "b.proto") });
    const dep = `${V1}deps:\n  - git: ${Repo.create({ "b.proto": schema("b") }).url}\n`;
    const dropped = { "strop.yaml": dep, "buf.yaml": V2, "buf.lock": null };
    repo.commit(replaces ? { "strop.yaml": `${dep}    replaces: ${name}\n` } : dropped);
    expect((await strop(["dep", "update", "--offline"], { cwd: repo.path, env: gitEnv })).exit).toBe(0);
    expect(await verdict(repo.path)).toEqual(warns(`${name} is not compared`));
    repo.commit({ "a.proto": schema("a") });
    expect((await verdict(repo.path)).rules).toContain("FIELD_SAME_TYPE");
  });
});

describe("an npm package", () => {
  const AGAINST_MAIN = "--against .git#branch=main";
  const USER = {
    "buf.yaml": modules("proto"),
    "strop.yaml": `${V1}deps:\n  - npm: units\n`,
    ".gitignore": "node_modules\n",
    "proto/a.proto": schema("a", "b.M", "b.proto"),
  };

  test.each<[string, (name: string, version: string) => string]>([
    ["package.json", (name, version) => `"${name}": "^${version}",\n`],
    ["package-lock.json", (name, version) => `"node_modules/${name}": {\n  "version": "${version}",\n},\n`],
    ["yarn.lock", (name, version) => `${name}@^1.0.0:\n  version "${version}"\n\n`],
    ["pnpm-lock.yaml", (name, version) => `  ${name}@${version}:\n    resolution: {}\n\n`],
  ])("is named when %s upgrades it, and only then", async (file, entry) => {
    const lock = (units: string, others: string) => ({
      [file]: entry("units", units) + entry("more-units", others) + entry("@acme/units", others),
    });
    const repo = branched({ ...USER, ...lock("1.0.0", "1.0.0"), "node_modules/units/b.proto": schema("b") });
    repo.commit(lock("1.0.0", "1.1.0"));
    expect(await verdict(repo.path, AGAINST_MAIN)).toEqual(PASSES);
    expect(await verdict(repo.path)).toEqual(PASSES);
    repo.commit(lock("1.1.0", "1.0.0"));
    for (const flags of ["--base", AGAINST_MAIN])
      expect(await verdict(repo.path, flags)).toEqual(warns("npm:units had another version"));
  });

  test("is compared when it lives in the repository", async () => {
    const repo = branched({ ...USER, "node_modules/units": "->../units", "units/b.proto": schema("b") });
    repo.commit({ "units/b.proto": schema("b", "string") });
    expect(await verdict(repo.path, AGAINST_MAIN)).toMatchObject(CHANGED);
    expect(await verdict(repo.path)).toMatchObject(CHANGED);
  });
});

test.each(["--base", "--against .git#branch=main"])("%s says when both sides are one commit", async (flags) => {
  const { path } = Repo.create({ "a.proto": schema("a") });
  expect(await verdict(path, flags)).toEqual(warns("both sides are one commit"));
  writeFiles(path, { "b.proto": schema("b") });
  expect(await verdict(path, flags)).toEqual(PASSES);
});

test("a git input that lacks its subdir says which one", async () => {
  const repo = branched({ ...PAIR, "proto/buf.yaml": V1 });
  const cwd = join(repo.path, "proto");
  expect((await verdict(cwd, "--against ../.git#branch=main")).stderr).toContain("add subdir=proto");
  expect((await strop(["build", ".git"], { cwd: repo.path, env: gitEnv })).stderr).toContain("add subdir=proto");
  expect(await verdict(cwd, "--against ../.git#branch=main,subdir=proto")).toEqual(PASSES);
});

test("--against says when it names the input itself", async () => {
  expect(await verdict(workspace({ "a.proto": schema("a") }), "--against ./")).toEqual(warns("is the input itself"));
});

test.each([
  ["a/v1", 100],
  ["other/v1", 0],
])("a moved root whose files were all renamed is followed by its package folder %s: %i", async (folder, exit) => {
  const { path } = Repo.create({ "api/buf.yaml": V2, "api/a/v1/old.proto": schema("a") });
  writeFiles(path, { "api/buf.yaml": null, "api/a/v1/old.proto": null });
  writeFiles(path, { "schemas/buf.yaml": V2, [`schemas/${folder}/new.proto`]: schema("a") });
  expect((await strop(["breaking", "schemas", "--base"], { cwd: path, env: gitEnv })).exit).toBe(exit);
});

import { existsSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { script } from "../../../generate/support.js";
import { strop, workspace } from "../../../support/cli.js";
import { writeFiles } from "../../../support/files.mjs";
import { gitEnv, Repo, serve } from "../../../support/git.js";
import { bufLock, bufYaml, proto } from "../../../support/registry/samples.js";
import { failure, OK, read, setUp } from "../support.js";
import { APP, machine, stropYaml } from "./support.js";

const UNITS = { "units/u.proto": proto("units") };
const NEWER_UNITS = { "units/u.proto": `${proto("units")}message Newer {}\n` };
const MONEY = { "money/m.proto": proto("money", "units/u.proto") };
const app = (...deps: object[]) => workspace({ ...APP, "strop.yaml": stropYaml(...deps) });
const needing = (files: object, ...deps: object[]) => Repo.create({ ...files, "strop.yaml": stropYaml(...deps) });
const pinsOf = (cwd: string) => parse(read(cwd, "strop.lock")).deps;
const image = async (cwd: string) => (await machine().run(cwd, "build -o -#format=json")).stdout;

test("a dependency's own lock chooses the commit, which is pinned, pruned and vendored with it", async () => {
  const units = Repo.create(UNITS);
  const commit = units.git("rev-parse", "HEAD");
  const money = needing(MONEY, { git: units.url });
  const { run } = machine();
  expect(await run(money.path, "dep update")).toEqual(OK);
  money.commit({});
  units.commit(NEWER_UNITS);
  const cwd = app({ git: money.path });
  for (const command of ["dep update", "dep prune"]) expect(await run(cwd, command)).toEqual(OK);
  expect(pinsOf(cwd)).toMatchObject([{ git: money.path, deps: [{ git: units.url, commit }] }]);
  expect(await machine().run(cwd, "dep vendor")).toMatchObject({ exit: 0 });
  for (const { path } of [units, money]) rmSync(path, { recursive: true });
  expect(await image(cwd)).toMatch(/^(?!.*Newer).*units\/u.proto/s);
});

test("two versions conflict until the workspace chooses, however it writes the address", async () => {
  const units = Repo.create(UNITS);
  units.git("tag", "v1");
  units.commit(NEWER_UNITS);
  const money = { git: needing(MONEY, { git: units.url, ref: "v1" }).path };
  const tax = { git: needing({ "tax/t.proto": proto("tax") }, { git: units.url }).path };
  const cwd = app(money, tax);
  const { run } = machine();
  expect(await run(cwd, "dep update")).toMatchObject(failure(/two versions of .* needs v1 \(\w+\), and .* needs \w+;/));
  expect(existsSync(join(cwd, "strop.lock"))).toBe(false);
  writeFiles(cwd, { "strop.yaml": stropYaml(money, tax, { git: `${units.path}/.git` }) });
  expect(await run(cwd, "dep update")).toMatchObject({ exit: 0 });
  expect(await image(cwd)).toContain("Newer");
});

test("two ways to one version are one module", async () => {
  const units = Repo.create(UNITS);
  const tax = needing({ "tax/t.proto": proto("tax") }, { git: units.path, ref: "main" });
  const cwd = app({ git: needing(MONEY, { git: units.url }).path }, { git: tax.path });
  expect(await machine().run(cwd, "dep update")).toMatchObject({ exit: 0 });
  expect(await image(cwd)).toContain("units/u.proto");
});

test("a fork that the workspace lists takes the place of what is brought along", async () => {
  const money = { git: needing(MONEY, { git: Repo.create(UNITS).path }).path };
  const cwd = app(money, { git: Repo.create(NEWER_UNITS).path });
  expect(await machine().run(cwd, "dep update")).toEqual(OK);
  expect(await image(cwd)).toContain("Newer");
});

test("a cycle is named, unless the workspace lists all of it", async () => {
  const units = Repo.create(UNITS);
  const money = needing(MONEY, { git: units.path });
  units.commit({ "strop.yaml": stropYaml({ git: money.path }) });
  const { run } = machine();
  const cycle = `cycle: ${money.path} -> ${units.path} -> ${money.path}`;
  expect(await run(app({ git: money.path }), "dep update")).toMatchObject(failure(cycle));
  expect(await run(app({ git: money.path }, { git: units.path }), "dep update")).toEqual(OK);
});

test("what cannot be had fails the update only if it is imported", async () => {
  const { run } = machine();
  const needed = app({ git: needing(MONEY, { npm: "units" }).path });
  expect(await run(needed, "dep update")).toMatchObject(failure("it needs npm:units: install the package"));
  const spare = app({ git: needing({ ...MONEY, ...UNITS }, { git: "../gone" }).path });
  expect(await run(spare, "dep update")).toMatchObject({
    exit: 0,
    stderr: expect.stringContaining("gone: there is no"),
  });
});

test("a repository on a server cannot bring one from this machine", async () => {
  const { url } = await serve(needing(MONEY, { git: Repo.create(UNITS).url }));
  expect(await machine().run(app({ git: url }), "dep update")).toMatchObject(failure("can bring along only"));
});

test("a submodule is pinned, and a lock from before that keeps building without it", async () => {
  const units = Repo.create({ "u.proto": proto("units") });
  const money = Repo.create({ ...MONEY, "money/plain.proto": proto("plain") });
  const plain = app({ git: money.path });
  writeFiles(plain, { "a.proto": proto("a", "money/plain.proto") });
  expect(await machine().run(plain, "dep update")).toEqual(OK);
  const before = money.git("rev-parse", "HEAD");
  money.git("submodule", "add", units.url, "units");
  writeFiles(plain, { "strop.lock": read(plain, "strop.lock").replace(before, money.commit({})) });

  const { run } = machine();
  const cwd = app({ git: money.path });
  expect(await run(cwd, "dep update")).toEqual(OK);
  expect(pinsOf(cwd)[0].submodules).toEqual([{ path: "units", commit: units.git("rev-parse", "HEAD") }]);
  expect(await image(cwd)).toContain("units/u.proto");
  expect(await run(plain, "build")).toEqual(OK);
});

test("a dependency's registry modules are pinned in strop.lock, if they are needed", async () => {
  const { run, units } = await setUp();
  const configs = { "buf.yaml": bufYaml("v2", units), "buf.lock": bufLock("v2", units) };
  const cwd = app({ git: Repo.create({ ...MONEY, ...configs, "money/plain.proto": proto("plain") }).path });
  const command = (args: string) => run(cwd, args, gitEnv);
  for (const args of ["dep update", "dep prune", "build --offline"]) expect(await command(args)).toEqual(OK);
  expect(pinsOf(cwd)[0].modules).toMatchObject([{ name: units.name, commit: units.id }]);
  expect(existsSync(join(cwd, "buf.lock"))).toBe(false);
  await command("dep vendor");
  expect(await strop(["build", "--offline"], { cwd })).toEqual(OK);
  writeFiles(cwd, { "a.proto": proto("a", "money/plain.proto") });
  await command("dep update");
  expect(pinsOf(cwd)[0].modules).toBeUndefined();
});

test("a folder without schemas lends its dependencies to the input of generate", async () => {
  const api = Repo.create({ ...MONEY, "buf.yaml": "version: v2\ndeps: [registry.invalid/acme/units]\n" });
  const template = { version: "v2", plugins: [script("")], inputs: [{ git_repo: `${api.url}/.git` }] };
  const cwd = workspace({
    "strop.yaml": stropYaml({ git: Repo.create(UNITS).path, replaces: "registry.invalid/acme/units" }),
    "buf.gen.yaml": JSON.stringify(template),
  });
  const { run } = machine();
  for (const command of ["dep update", "dep prune", "generate"])
    expect(await run(cwd, `${command} --offline`)).toEqual(OK);
});

test("a SHA-256 repository on a server is pinned and fetched again", async () => {
  const repo = Repo.create({ ...MONEY, ...UNITS }, "--object-format=sha256");
  const cwd = app({ git: (await serve(repo)).url });
  expect(await machine().run(cwd, "dep update")).toEqual(OK);
  expect(pinsOf(cwd)[0].commit).toHaveLength(64);
  expect(await machine().run(cwd, "build")).toEqual(OK);
});

test("a Git LFS pointer is named as such", async () => {
  const pointer = `version https://git-lfs.github.com/spec/v1\noid sha256:${"0".repeat(64)}\nsize 9\n`;
  const { run } = machine();
  const { exit, stderr } = await run(app({ git: Repo.create({ "money/m.proto": pointer }).path }), "dep update");
  expect([exit, stderr]).toEqual([100, expect.stringMatching(/^money.m.proto:1:1:this is a Git LFS pointer.*\n$/)]);
  expect(await run(workspace({ "a.binpb": pointer }), "build a.binpb")).toMatchObject(failure("Git LFS pointer"));
});

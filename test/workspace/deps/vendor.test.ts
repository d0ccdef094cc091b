import { existsSync, readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { workspace } from "../../support/cli.js";
import { pathsIn, writeFiles } from "../../support/files.mjs";
import { Repo } from "../../support/git.js";
import { bufLock, bufYaml, proto } from "../../support/registry/samples.js";
import { APP, MINIMAL, MONEY, machine, stropYaml, UNTIDY } from "./external/support.js";
import { failure, OK, read, setUp } from "./support.js";

const SAME_COMMIT = { ...OK, stderr: expect.stringMatching(/^WARN\tboth sides are one commit.*\n$/) };

const COPY = "strop_vendor/git/repo/money/m.proto";

async function vendored(files: Record<string, string> = MONEY) {
  const money = Repo.create(files);
  const repo = Repo.create({ ...APP, "buf.yaml": MINIMAL, "strop.yaml": stropYaml({ git: money.path }) });
  const { run } = machine();
  await run(repo.path, "dep update");
  return { money, repo, cwd: repo.path, run, result: await run(repo.path, "dep vendor") };
}

test.each(["v1", "v2"])("all kinds are copied, and then nothing else is needed (%s)", async (version) => {
  const { run, locked, units } = await setUp();
  const origin = Repo.create({
    "p/build/g.proto": proto("g"),
    "LICENSE.txt": "Git",
    "p/build/NOTICE": "",
    "x/LICENSE": "",
  });
  const cwd = locked(version, {
    "b.proto": proto("b", "build/g.proto", "n.proto"),
    ".gitignore": "node_modules\nbuild/\n",
    "strop.yaml": stropYaml({ git: origin.path, subdir: "p" }, { npm: "@acme/n" }),
    "node_modules/@acme/n/n.proto": proto("n"),
    "node_modules/@acme/n/LICENSE": "Npm",
  });
  const env = { PATH: process.env.PATH ?? "" };
  expect(await run(cwd, "dep update", env)).toEqual(OK);
  expect(await run(cwd, "dep vendor")).toMatchObject({ exit: 0, stderr: expect.stringContaining('"excludes"') });
  const registry = `registry/${units.registry.replace(":", "_")}/acme`;
  expect(pathsIn(join(cwd, "strop_vendor")).filter((path) => /\.proto$|LICENSE|NOTICE|buf\./.test(path))).toEqual([
    ...["git/repo-p/LICENSE.txt", "git/repo-p/build/NOTICE", "git/repo-p/build/g.proto"],
    ...["npm/acme-n/LICENSE", "npm/acme-n/n.proto"],
    ...[`${registry}/money/money/m.proto`, `${registry}/units/LICENSE`, `${registry}/units/units/u.proto`],
  ]);
  const image = (await run(cwd, "build -o -#format=json")).stdout;
  const index = read(cwd, "strop_vendor/strop.vendor.yaml");

  for (const path of [origin.path, join(cwd, "node_modules")]) rmSync(path, { recursive: true });
  const repo = new Repo(cwd);
  repo.git("init");
  repo.commit({});
  repo.git("archive", "--output=all.tar", "HEAD");
  const fresh = machine();
  for (const input of [".", ".git", "all.tar"])
    expect(await fresh.run(cwd, `build ${input} --offline -o -#format=json`)).toEqual({ ...OK, stdout: image });
  expect(await fresh.run(cwd, "dep prune --offline")).toEqual(OK);
  expect(await fresh.run(cwd, "dep vendor --offline")).toMatchObject({ exit: 0 });
  expect(read(cwd, "strop_vendor/strop.vendor.yaml")).toBe(index);

  writeFiles(cwd, { [`strop_vendor/${registry}/units/units/u.proto`]: proto("other") });
  expect(await fresh.run(cwd, "build --offline")).toMatchObject(
    failure(`digest verification failed for ${units.name}`),
  );
  expect(await run(cwd, "dep vendor")).toMatchObject({ exit: 0 });
  writeFiles(cwd, { "strop_vendor/npm/acme-n/more.proto": "" });
  expect(await fresh.run(cwd, "build --offline")).toMatchObject(failure("digest verification failed for npm:@acme/n"));
});

test("the copies are never the user's own", async () => {
  const { cwd, run } = await vendored({ "money/m.proto": UNTIDY });
  for (const command of ["lint", "format -w", "export --exclude-imports -o ../out"])
    expect(await run(cwd, command)).toEqual(OK);
  expect(pathsIn(join(cwd, "../out"))).toEqual(["a.proto"]);
  writeFiles(cwd, { "buf.yaml": "version: v2\nmodules: [{path: elsewhere}]" });
  for (const command of ["lint", "format -w"])
    expect(await run(cwd, `${command} ${COPY}`)).toMatchObject({ exit: 0, stderr: expect.stringContaining("skipped") });
  expect(read(cwd, COPY)).toBe(UNTIDY);
});

test("a copy that is listed as a module for buf stays a dependency", async () => {
  const { cwd, run } = await vendored({ "money/m.proto": UNTIDY });
  writeFiles(cwd, {
    "buf.yaml": `${MINIMAL}modules: [{path: ., excludes: [strop_vendor]}, {path: strop_vendor/git/repo}]`,
  });
  for (const command of ["lint", "dep update", "dep vendor"]) expect(await run(cwd, command)).toEqual(OK);
});

test("a stale folder is refused, and replaced whole or not at all", async () => {
  const { money, repo, cwd, run } = await vendored({ ...MONEY, "old.proto": proto("old") });
  money.commit({ "old.proto": null });
  expect(await run(cwd, "dep update")).toMatchObject({ exit: 0, stderr: expect.stringContaining("dep vendor") });
  expect(await run(cwd, "build")).toMatchObject(failure(/strop_vendor is out of date.*dep vendor/));
  repo.commit({});

  const before = pathsIn(join(cwd, "strop_vendor"));
  rmSync(money.path, { recursive: true });
  expect(await machine().run(cwd, "dep vendor")).toMatchObject(failure("there is no git repository"));
  expect(pathsIn(join(cwd, "strop_vendor"))).toEqual(before);

  writeFiles(cwd, { "strop_vendor/strop.vendor.yaml": "<<<<<<< conflict" });
  expect(await run(cwd, "build")).toMatchObject(failure(/strop.vendor.yaml:1:1.*dep vendor/));
  expect(await run(cwd, "dep vendor")).toMatchObject({ exit: 0 });
  expect(pathsIn(join(cwd, "strop_vendor"))).toEqual(before.filter((path) => !path.endsWith("old.proto")));
  expect(await run(cwd, "breaking --against .git")).toEqual(SAME_COMMIT);

  rmSync(join(cwd, "strop.yaml"));
  expect(await run(cwd, "dep vendor")).toMatchObject({ exit: 0 });
  expect(readdirSync(cwd).sort()).toEqual([".git", "a.proto", "buf.yaml", "strop.lock"]);
});

test("the earlier side of a comparison takes today's copies, where they match its pins", async () => {
  const { run, locked, newUnits, money } = await setUp();
  const origin = Repo.create({ "g.proto": proto("g") });
  const cwd = locked("v2", {
    "b.proto": proto("b", "g.proto", "n.proto"),
    ".gitignore": "node_modules\n",
    "strop.yaml": stropYaml({ git: origin.path }, { npm: "n" }),
    "node_modules/n/n.proto": proto("n"),
  });
  await run(cwd, "dep update", { PATH: process.env.PATH ?? "" });
  const repo = new Repo(cwd);
  repo.git("init");
  repo.commit({});
  await run(cwd, "dep vendor");
  for (const path of [origin.path, join(cwd, "node_modules")]) rmSync(path, { recursive: true });
  expect(await machine().run(cwd, "breaking --base HEAD --offline")).toEqual(SAME_COMMIT);

  const lock = read(cwd, "buf.lock");
  repo.commit({ "buf.lock": bufLock("v2", money, newUnits) });
  writeFiles(cwd, { "buf.lock": lock });
  expect(await machine().run(cwd, "breaking --base HEAD --offline")).toMatchObject(failure(newUnits.id));
});

test("line ends survive a checkout, and a conversion is forgiven", async () => {
  const { repo, cwd, run } = await vendored();
  repo.commit({});
  const clone = repo.clone("--config", "core.autocrlf=true");
  expect([read(clone.path, "strop.lock").includes("\r"), read(clone.path, COPY).includes("\r")]).toEqual([true, false]);
  expect(await run(clone.path, "build")).toEqual(OK);
  writeFiles(cwd, { [COPY]: read(cwd, COPY).replaceAll("\n", "\r\n") });
  expect(await run(cwd, "build")).toEqual(OK);
});

test("locks that disagree need no registry once vendored", async () => {
  const { run, units, newUnits } = await setUp();
  const cwd = workspace({
    "buf.work.yaml": "version: v1\ndirectories: [p, q]",
    "p/a.proto": proto("a", "units/u.proto"),
    "q/b.proto": proto("b"),
    "p/buf.yaml": bufYaml("v1", units),
    "q/buf.yaml": bufYaml("v1", units),
    "p/buf.lock": bufLock("v1", units),
    "q/buf.lock": bufLock("v1", newUnits),
  });
  expect(await run(cwd, "dep vendor")).toEqual(OK);
  expect((await machine().run(cwd, "dep graph --offline")).stdout).toContain(newUnits.id);
});

test("what is not pinned cannot be vendored", async () => {
  const { run, money } = await setUp();
  const cwd = workspace({ ...APP, "buf.yaml": bufYaml("v2", money) });
  expect(await run(cwd, "dep vendor")).toMatchObject(failure("dep update"));
  expect(existsSync(join(cwd, "strop_vendor"))).toBe(false);
});

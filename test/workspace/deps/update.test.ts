import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { workspace } from "../../support/cli.js";
import { bufLock, bufYaml, proto } from "../../support/registry/samples.js";
import { startRegistry } from "../../support/registry/start.js";
import { failure, OK, read, setUp, USES_MONEY } from "./support.js";

test.each(["v2", "v1", "v1beta1"])("dep update pins the deps of %s, and what they need", async (version) => {
  const { run, money, units } = await setUp();
  const cwd = workspace({ ...USES_MONEY, "buf.yaml": bufYaml(version, money) });
  expect(await run(cwd, "dep update")).toEqual(OK);
  expect(read(cwd, "buf.lock")).toBe(bufLock(version, money, units));
});

test("a declared module outranks the version that another was pushed with, and keeps to its label", async () => {
  const { run, money, units, newUnits } = await setUp();
  for (const [declared, pinned] of [
    [units.name, newUnits],
    [`${units.name}:v1`, units],
  ]) {
    const cwd = workspace({ ...USES_MONEY, "buf.yaml": bufYaml("v2", money, declared) });
    expect(await run(cwd, "mod update")).toMatchObject({ exit: 0, stderr: expect.stringContaining("deprecated") });
    expect(read(cwd, "buf.lock")).toBe(bufLock("v2", money, pinned));
  }
});

test("a failed update leaves the lock alone", async () => {
  const { run, locked, registry, money, units } = await setUp();
  registry.publish("acme/money", { "moved/m.proto": proto("money") });
  const cwd = locked();
  expect(await run(cwd, "dep update")).toMatchObject({ exit: 100 });
  expect(await run(cwd, "dep update --offline")).toMatchObject(failure(`${registry.host}, which --offline forbids`));
  expect(read(cwd, "buf.lock")).toBe(bufLock("v2", money, units));
});

test("update warns of unused and deprecated modules, and keeps the pins of plugins", async () => {
  const { run, locked, registry, money, units, extra } = await setUp();
  registry.store.deprecated.add("acme/units");
  const plugins = `plugins:\n  - name: ${registry.host}/acme/check\n    commit: ${units.id}\n    digest: p1:ab\n`;
  const cwd = locked("v2", { "buf.yaml": bufYaml("v2", money, extra), "buf.lock": `version: v2\n${plugins}` });
  const { stderr } = await run(cwd, "dep update");
  expect(stderr).toContain(`${units.name} is deprecated`);
  expect(stderr).toContain(`${extra.name} is declared in "deps" but is unused`);
  expect(read(cwd, "buf.lock")).toBe(bufLock("v2", money, units, extra) + plugins);
});

test("the registry is asked in the forms that buf uses", async () => {
  const { run, locked, registry } = await setUp();
  const formsOf = (method: string) => {
    const calls = registry.calls.filter(({ name }) => name.endsWith(method));
    const refs = calls.flatMap(({ request }) => request.refs ?? request.resourceRefs);
    return [...new Set(refs.map(({ id }) => (id ? "id" : "name")))];
  };
  expect(await run(locked(), "dep update")).toEqual(OK);
  expect(["GetCommits", "GetGraph", "GetModules"].map(formsOf)).toEqual([["name"], ["name"], ["id"]]);
  registry.calls.length = 0;
  expect(await run(locked("v1"), "config migrate")).toMatchObject({ exit: 0 });
  expect(formsOf("GetCommits")).toEqual(["id"]);
});

test("update writes no lock when there is nothing to pin", async () => {
  const { run } = await startRegistry();
  const cwd = workspace({ "buf.yaml": "version: v2", "a.proto": proto("a") });
  expect(await run(cwd, "dep update")).toMatchObject({ exit: 0, stderr: expect.stringContaining("no dependencies") });
  expect(existsSync(join(cwd, "buf.lock"))).toBe(false);
});

test("each of several registries gets its own token", async () => {
  const [{ run, registry, extra }, { registry: second }] = [await setUp(), await startRegistry()];
  const far = second.publish("far/away", { "far.proto": proto("far") });
  [registry.token, second.token] = ["first", "second"];
  const cwd = workspace({ "a.proto": proto("a", "far.proto", "extra/e.proto"), "buf.yaml": bufYaml("v2", far, extra) });
  expect(await run(cwd, "dep update", { BUF_TOKEN: `first@${registry.host},second@${second.host}` })).toEqual(OK);
  expect(
    parse(read(cwd, "buf.lock"))
      .deps.map(({ commit }) => commit)
      .sort(),
  ).toEqual([far.id, extra.id].sort());
});

test("prune drops what nothing imports, and moves no pin", async () => {
  const { run, locked, registry, money, units, extra } = await setUp();
  registry.publish("acme/money", { "money/m.proto": proto("money") });
  const cwd = locked("v2", { "buf.lock": bufLock("v2", money, units, extra) });
  expect(await run(cwd, "dep prune")).toEqual(OK);
  expect(read(cwd, "buf.lock")).toBe(bufLock("v2", money, units));
  expect(await run(locked("v2", { "buf.yaml": "version: v2" }), "dep prune")).toMatchObject(failure("still imported"));
});

test("prune keeps what is imported through a file that strop.yaml excludes", async () => {
  const { run, locked, money, units } = await setUp();
  const cwd = locked("v2", { "b.proto": proto("b", "a.proto"), "strop.yaml": "version: v1\nexclude: [a.proto]" });
  expect(await run(cwd, "dep prune")).toEqual(OK);
  expect(read(cwd, "buf.lock")).toBe(bufLock("v2", money, units));
});

test("graph prints the modules that are imported, with b5 digests whatever the lock has", async () => {
  const { run, locked, money, units, extra } = await setUp();
  const cwd = locked("v1", { "buf.lock": bufLock("v1", money, units, extra) });
  const [from, to] = [money, units].map(({ name, id }) => `"${name}:${id}"`);
  expect((await run(cwd, "dep graph")).stdout).toBe(`digraph {\n\n  "." -> ${from}\n  ${from} -> ${to}\n\n}\n`);
  const leaf = { name: units.name, commit: units.id, digest: units.digests.b5 };
  const middle = { name: money.name, commit: money.id, digest: money.digests.b5, deps: [leaf] };
  expect(JSON.parse((await run(cwd, "dep graph --format json")).stdout)).toEqual([
    { name: ".", digest: expect.stringMatching(/^b5:/), deps: [middle], local: true },
    middle,
    leaf,
  ]);
});

test("graph refuses modules that import each other", async () => {
  const { run } = await startRegistry();
  const cwd = workspace({
    "buf.yaml": "version: v2\nmodules: [{path: a}, {path: b}]",
    "a/a.proto": proto("a", "b.proto"),
    "a/c.proto": proto("c"),
    "b/b.proto": proto("b", "c.proto"),
  });
  expect(await run(cwd, "dep graph")).toMatchObject(failure("a -> b -> a"));
});

test("migrate merges the locks into one with b5 digests", async () => {
  const { run, units, newUnits, extra } = await setUp();
  for (const [first, second, ref, pinned] of [
    ["", "", "", newUnits],
    [":v1", "", ":v1", units],
    [":v1", ":main", ":main", newUnits],
  ]) {
    const cwd = workspace({
      "buf.work.yaml": "version: v1\ndirectories: [a, b]",
      "a/buf.yaml": bufYaml("v1", units.name + first),
      "a/buf.lock": bufLock("v1", units, extra),
      "b/buf.yaml": bufYaml("v1", units.name + second),
      "b/buf.lock": bufLock("v1", newUnits),
    });
    expect(await run(cwd, "config migrate")).toMatchObject({ exit: 0 });
    expect(parse(read(cwd, "buf.yaml")).deps).toEqual([units.name + ref]);
    expect(read(cwd, "buf.lock")).toBe(bufLock("v2", pinned, extra));
  }
});

test.each(["", "version: v1\n"])("dep update mends the lock %j, though nothing is to be pinned", async (lock) => {
  const { run } = await setUp();
  const cwd = workspace({ "buf.yaml": "version: v2\n", "buf.lock": lock, "a.proto": proto("a") });
  expect((await run(cwd, "build")).stderr).toContain('run "strop dep update"');
  expect(await run(cwd, "dep update")).toEqual(OK);
  expect(await run(cwd, "build")).toEqual(OK);
});

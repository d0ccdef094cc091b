import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { workspace } from "../../support/cli.js";
import { bufLock, bufYaml, proto } from "../../support/registry/samples.js";
import { failure, OK, setUp, USES_MONEY } from "./support.js";

const modulesOf = ({ stdout }) =>
  stdout
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line))
    .map((file) => [file.import_path, file.commit]);

test.each(["v2", "v1", "v1beta1"])("a %s workspace downloads once, and then builds offline", async (version) => {
  const { run, locked, registry, money, units } = await setUp();
  const cwd = locked(version);
  expect(await run(cwd, "build --offline")).toMatchObject(
    failure(`${money.name}:${money.id}, ${units.name}:${units.id}`),
  );
  expect(registry.calls).toEqual([]);
  expect(await run(cwd, "build")).toEqual(OK);
  registry.calls.length = 0;
  const { file } = JSON.parse((await run(cwd, "build -o -#format=json")).stdout);
  expect(file.map(({ name }) => name)).toEqual(["units/u.proto", "money/m.proto", "a.proto"]);
  expect(file[1].bufExtension).toMatchObject({
    isImport: true,
    moduleInfo: { name: { remote: registry.host, owner: "acme", repository: "money" }, commit: money.id },
  });
  expect(await run(cwd, "build --offline")).toEqual(OK);
  expect(registry.calls).toEqual([]);
});

test("dependencies are imported, exported and listed, but not linted or counted", async () => {
  const { run, locked, money, entryOf } = await setUp();
  const cwd = locked();
  const { stdout } = await run(cwd, "lint");
  expect(new Set(stdout.match(/^[^:\n]+/gm))).toEqual(new Set(["a.proto"]));
  expect(JSON.parse((await run(cwd, "stats --format json")).stdout)).toMatchObject({ files: 1 });
  expect((await run(cwd, "ls-files --include-imports --format json")).stdout).toContain(
    JSON.stringify(join(entryOf(money), "files/money/m.proto")),
  );
  const out = workspace();
  expect(await run(cwd, `export -o ${out}`)).toEqual(OK);
  expect(readdirSync(out).sort()).toEqual(["a.proto", "money", "units"]);
});

test.each([
  "",
  "    digest: b1-abc=\n    branch: main\n    create_time: 2021-08-10T22:06:24Z\n",
  "    digest: b3-abc=\n",
])("an old pin with %j gets its digest from the registry, once", async (old) => {
  const { run, locked, money, units } = await setUp();
  const cwd = locked("v1", { "buf.lock": bufLock("v1", money, units).replace(/ {4}digest.*\n/g, old) });
  expect(await run(cwd, "build --offline")).toMatchObject(failure(money.id));
  expect(await run(cwd, "build")).toEqual(OK);
  expect(await run(cwd, "build --offline")).toEqual(OK);
});

test("of the pins in a buf.work.yaml's modules, the latest wins", async () => {
  const { run, units, newUnits } = await setUp();
  const module = (folder, commit) => ({
    [`${folder}/${folder}.proto`]: proto(folder, "units/u.proto"),
    [`${folder}/buf.yaml`]: bufYaml("v1", commit),
    [`${folder}/buf.lock`]: bufLock("v1", commit),
  });
  const cwd = workspace({
    "buf.work.yaml": "version: v1\ndirectories: [a, b, c]",
    ...module("a", units),
    ...module("b", newUnits),
    ...module("c", units),
  });
  expect(modulesOf(await run(cwd, "ls-files a --include-imports --format json"))).toContainEqual([
    "units/u.proto",
    newUnits.id,
  ]);
});

test("a module of the workspace takes the place of a pinned one", async () => {
  const { run, money, units } = await setUp();
  const cwd = workspace({
    "buf.yaml": `${bufYaml("v2", money)}modules: [{path: a}, {path: u, name: "${units.name}"}]`,
    "buf.lock": bufLock("v2", money, units),
    "a/a.proto": USES_MONEY["a.proto"],
    "u/units/u.proto": proto("units"),
  });
  expect(modulesOf(await run(cwd, "ls-files a --include-imports --format json"))).toContainEqual(["units/u.proto", ""]);
});

test("says what is wrong between the config, the lock and the imports", async () => {
  const { run, locked, money, units, extra } = await setUp();
  const build = (files) => run(locked("v2", files), "build");
  expect(await build({ "buf.yaml": bufYaml("v2", money, extra) })).toMatchObject(
    failure(`"${extra.name}" is under "deps" but not in buf.lock`),
  );
  expect(await build({ "buf.lock": bufLock("v1", money, units) })).toMatchObject(
    failure("a v1 lock cannot go with a v2"),
  );
  expect(await build({ "money/m.proto": proto("money") })).toMatchObject(failure(`money/m.proto in ${money.name}`));
  expect(await build({ "a.proto": proto("a", "units/u.proto") })).toMatchObject({
    exit: 0,
    stderr: expect.stringContaining(`a.proto imports "units/u.proto" from ${units.name}, which is only a transitive`),
  });
});

test("each side of breaking uses its own pins, even when no file of its own changed", async () => {
  const { run, money, units, newUnits, locked } = await setUp();
  const [before, after] = [
    locked("v2", { "buf.lock": bufLock("v2", money, newUnits) }),
    locked("v2", { "buf.lock": bufLock("v2", money, units) }),
  ];
  expect(await run(after, `breaking --against ${before}`)).toMatchObject({
    exit: 100,
    stdout: expect.stringContaining('"units.N" was deleted'),
  });
  expect(await run(after, `breaking --against ${before} --exclude-imports`)).toEqual(OK);
  expect(await run(before, `breaking --against ${after}`)).toEqual(OK);
});

test("a module is an input, at a label, a commit or its default label", async () => {
  const { run, money, units, newUnits } = await setUp();
  const cwd = workspace();
  const list = async (input) => modulesOf(await run(cwd, `ls-files ${input} --include-imports --format json`));
  expect(await list(units.name)).toEqual([["units/u.proto", newUnits.id]]);
  expect(await list(`${units.name}:v1`)).toEqual([["units/u.proto", units.id]]);
  expect(await list(`${units.name}:${units.id}#format=mod`)).toEqual([["units/u.proto", units.id]]);
  expect(await list(money.name)).toEqual([
    ["money/m.proto", money.id],
    ["units/u.proto", units.id],
  ]);
  expect(await run(cwd, `build ${units.name}:v9`)).toMatchObject(failure("acme/units:v9 was not found"));
  expect(await run(cwd, "build proto/acme/units --offline")).toMatchObject(failure("no such folder"));
});

test("--against-registry compares each module with its own latest commit", async () => {
  const { run, units, extra } = await setUp();
  const cwd = workspace({
    "buf.yaml": `version: v2\nmodules: [{path: u, name: "${units.name}"}, {path: e, name: "${extra.name}"}]`,
    "u/units/u.proto": proto("units"),
    "e/extra/e.proto": proto("extra").replace("message M {}", ""),
  });
  const { exit, stdout } = await run(cwd, "breaking --against-registry");
  expect([exit, stdout.match(/"\S+"/g)]).toEqual([100, ['"extra.M"', '"units.N"']]);
  expect(await run(workspace({ "a.proto": proto("a") }), "breaking --against-registry")).toMatchObject(
    failure('needs a "name"'),
  );
});

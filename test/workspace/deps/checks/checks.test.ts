import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { SCHEMA } from "../../../support/check-plugins.js";
import { workspace } from "../../../support/cli.js";
import { startRegistry } from "../../../support/registry/start.js";
import { wasmPlugin } from "../../../support/wasm.js";
import { failure, OK, read } from "../support.js";

const yaml = (keys: object) => JSON.stringify({ version: "v2", lint: { use: ["ONE"] }, ...keys });

/** The workspace has the plugin, and the policies `team` and local.yaml, which have it too. Nothing is pinned yet. */
async function setUp() {
  const started = await startRegistry();
  const [plugin, policy] = ["naming", "team"].map((name) => `${started.registry.host}/acme/${name}`);
  const cwd = workspace({
    "a.proto": SCHEMA,
    "one.wasm": wasmPlugin("one"),
    "two.wasm": wasmPlugin("two"),
    "team.yaml": yaml({ name: policy, plugins: [{ plugin: `${plugin}:v2`, options: { a: [1] } }] }),
    "local.yaml": yaml({ plugins: [{ plugin }] }),
    "buf.yaml": yaml({ plugins: [{ plugin }], policies: [{ policy }, { policy: "local.yaml" }] }),
  });
  const run = (args: string) => started.run(cwd, args);
  await run(`plugin push ${plugin} --binary one.wasm`);
  await run(`plugin push ${plugin} --binary two.wasm --label v2`);
  await run("policy push team.yaml");
  const pin = async () => expect([await run("plugin update"), await run("policy update")]).toEqual([OK, OK]);
  const findings = [`one (${plugin})`, `one (${plugin}, local.yaml)`, `two (${plugin}:v2, ${policy})`];
  const found = { exit: 100, stdout: findings.map((each) => `a.proto:3:1:${each}\n`).join(""), stderr: "" };
  const write = (path: string, text: string) => writeFileSync(join(cwd, path), text);
  return { ...started, cwd, run, pin, found, write, plugin, policy };
}

function filesNamed(ending: string, folder: string) {
  return readdirSync(folder, { recursive: true }).flatMap((path) => (path.endsWith(ending) ? join(folder, path) : []));
}

test("what is pinned runs, whatever is pushed later, and then needs no network", async () => {
  const { run, pin, found, plugin } = await setUp();
  expect(await run("lint")).toMatchObject(failure('run "strop policy update"'));
  await run("policy update");
  expect(await run("lint")).toMatchObject(failure('run "strop plugin update"'));
  await pin();
  await run(`plugin push ${plugin} --binary two.wasm`);
  expect(await run("lint --offline")).toMatchObject(failure("the cache lacks"));
  expect(await run("lint")).toEqual(found);
  expect(await run("lint --offline")).toEqual(found);
});

test("content that is not what was pinned is refused, from the registry and from the cache", async () => {
  const { registry, run, pin, found, cache } = await setUp();
  await pin();
  const [first] = registry.checks.commits;
  const { sent } = first;
  first.sent = { content: wasmPlugin("forged") };
  expect(await run("lint")).toMatchObject(failure("the registry's content is not what was pinned"));
  first.sent = sent;
  expect(await run("lint")).toEqual(found);
  for (const path of [".wasm", ".json"].flatMap((ending) => filesNamed(ending, join(cache, "v3"))[0])) {
    const content = readFileSync(path);
    writeFileSync(path, "{}");
    expect(await run("lint")).toMatchObject(failure("the cached content is not what was pinned"));
    writeFileSync(path, content);
  }
});

test("vendored copies serve without a cache, and are verified", async () => {
  const { run, pin, found, cache, cwd, plugin } = await setUp();
  await pin();
  await run("dep vendor");
  rmSync(cache, { recursive: true });
  expect(await run("lint --offline")).toEqual(found);
  writeFileSync(filesNamed(".wasm", join(cwd, "strop_vendor"))[0], wasmPlugin("forged"));
  expect(await run("lint")).toMatchObject(failure("digest verification failed"));
  await run(`plugin push ${plugin} --binary two.wasm`);
  expect((await run("plugin update")).stderr).toContain('run "strop dep vendor"');
  expect(await run("lint")).toMatchObject(failure("out of date"));
});

test("each command changes only its own pins", async () => {
  const { run, pin, cwd, write, plugin, policy } = await setUp();
  await pin();
  const names = () => read(cwd, "buf.lock").match(/(?<=name: ).*/g);
  for (const args of ["plugin prune", "policy prune", "dep prune", "plugin update"]) await run(args);
  expect(names()).toEqual([plugin, policy, plugin, "local.yaml", plugin]);
  write("buf.yaml", yaml({ policies: [{ policy: "local.yaml" }] }));
  expect(await run("policy prune")).toEqual(OK);
  expect(names()).toEqual([plugin, "local.yaml", plugin]);
  expect(await run("plugin update")).toEqual(OK);
  expect(names()).toEqual(["local.yaml", plugin]);
  expect((await run("plugin update")).stderr).toContain("there are no plugins");
});

test("a failed update leaves the lock as it was", async () => {
  const { run, pin, cwd, write, plugin } = await setUp();
  await pin();
  const before = read(cwd, "buf.lock");
  write("buf.yaml", yaml({ plugins: [{ plugin: `${plugin}:none` }] }));
  expect(await run("plugin update")).toMatchObject(failure(`looking up ${plugin}:none`));
  write("buf.yaml", yaml({ plugins: [{ plugin }, { plugin: `${plugin}:v2` }] }));
  expect(await run("plugin update")).toMatchObject(failure("is listed twice"));
  expect(read(cwd, "buf.lock")).toBe(before);
});

test.each([
  [{}, 'needs a "name"'],
  [{ name: "H/acme/p", plugins: [{ plugin: "one.wasm" }] }, "only plugins from"],
  [{ name: "H/acme/p", plugins: [{ plugin: "registry.test/acme/naming" }] }, "only plugins from"],
])("the policy %j is not pushed", async (keys, message) => {
  const { registry, run } = await startRegistry();
  const cwd = workspace({ "p.yaml": yaml(keys).replace("H/", `${registry.host}/`) });
  expect(await run(cwd, "policy push p.yaml --create")).toMatchObject(failure(message));
  expect(registry.calls).toEqual([]);
});

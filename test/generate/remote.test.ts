import { writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { expect, test } from "vitest";
import { strop, workspace } from "../support/cli.js";
import { gitEnv, Repo } from "../support/git.js";
import { listingPlugin } from "../support/registry/generation-service.js";
import { proto, publishSamples } from "../support/registry/samples.js";
import { startRegistry } from "../support/registry/start.js";
import { outputsIn, writing } from "./support.js";

async function setup(files: Record<string, string> = {}) {
  const { registry, env } = await startRegistry();
  const withHost = (text: string) => text.replaceAll("HOST", registry.host);
  registry.plugins.set("tools/list", listingPlugin).set("tools/fail", () => ({ error: "it went wrong" }));
  const all = Object.entries({ "a/a.proto": `${proto("a")}message N {}`, ...files });
  const cwd = workspace(Object.fromEntries(all.map(([path, text]) => [path, withHost(text)])));
  /** Also gives the plugins of each call that the run made. */
  const generate = async (template: object, ...args: string[]) => {
    registry.calls.length = 0;
    const inline = withHost(JSON.stringify({ version: "v2", ...template }));
    const result = await strop(["generate", "--template", inline, ...args], { cwd, env: { ...env, ...gitEnv } });
    const calls = registry.calls
      .filter(({ name }) => name.endsWith("GenerateCode"))
      .map(({ request }) => request.requests);
    return { ...result, calls };
  };
  return { registry, cwd, generate, withHost };
}

const pinned = { remote: "HOST/tools/list:v1.2.3", out: "gen/pinned" };
const latest = { remote: "HOST/tools/list", out: "gen/latest" };
const standIn = (name: string, text: string) =>
  `version: v1\nplugins: ${JSON.stringify({ [name]: writing({ "local.txt": text }).local })}`;

test("plugins share a call unless their filters differ", async () => {
  const { cwd, generate } = await setup();
  const plugins = [{ ...pinned, revision: 2, opt: ["x", "y"] }, { ...latest, out: "gen/some", types: ["a.N"] }, latest];
  const { exit, calls } = await generate({ plugins });
  expect(exit).toBe(0);
  expect(calls.toSorted((a, b) => b.length - a.length)).toMatchObject([
    [{ plugin: { version: "v1.2.3", revision: 2 }, options: ["x,y"] }, { plugin: { version: "" } }],
    [{ options: [] }],
  ]);
  expect(outputsIn(cwd)).toEqual({
    "pinned/a/a.proto.txt": "x,y: M N",
    "some/a/a.proto.txt": ": N",
    "latest/a/a.proto.txt": ": M N",
  });
});

test("a v1 template runs remote plugins too", async () => {
  const { cwd, generate } = await setup();
  await generate({ version: "v1", plugins: [{ plugin: latest.remote, out: "gen" }] });
  expect(outputsIn(cwd)).toEqual({ "a/a.proto.txt": ": M N" });
});

test("a pinned plugin is called again only when its request changes", async () => {
  const { cwd, generate } = await setup();
  const plugins = [pinned];
  const callsFor = async (template: object, ...args: string[]) => (await generate(template, ...args)).calls.length;
  expect(await callsFor({ plugins })).toBe(1);
  expect(await generate({ plugins }, "--offline", "-o", "again")).toMatchObject({ exit: 0, calls: [] });
  expect(outputsIn(cwd, "again/gen")).toEqual(outputsIn(cwd));
  expect((await generate({ plugins: [pinned, latest] })).calls).toMatchObject([[{ plugin: { version: "" } }]]);
  expect(await callsFor({ plugins }, "--no-cache")).toBe(1);
  expect(await callsFor({ plugins, managed: { enabled: true } })).toBe(1);
  for (const change of [
    { opt: "x" },
    { revision: 1 },
    { include_imports: true },
    { remote: `${latest.remote}:v1.2.4` },
  ])
    expect(await callsFor({ plugins: [{ ...pinned, ...change }] })).toBe(1);
  writeFileSync(join(cwd, "a/a.proto"), `${proto("a")}message O {}`);
  expect((await generate({ plugins }, "--offline")).stderr).toMatch(
    /list:v1.2.3: the cache has no result .* --offline/,
  );
  await generate({ plugins });
  expect(outputsIn(cwd, "gen/pinned")).toEqual({ "a/a.proto.txt": ": M O" });
});

test.each(["", ":v1"])("the version %j is not cached", async (version) => {
  const { generate } = await setup();
  const plugins = [{ ...latest, remote: latest.remote + version }];
  expect(await generate({ plugins })).toMatchObject({ exit: 0 });
  expect((await generate({ plugins }, "--offline")).stderr).toMatch(/tools\/list.*no full version/);
});

test.each([
  ["fail", /^Failure: plugin \S+fail:v1.0.0: it went wrong\n$/],
  ["missing", /^Failure: plugins \S+list, \S+missing:v1.0.0: \S+ the plugin tools\/missing was not found\n$/],
])("after the plugin %s nothing is written or kept", async (name, message) => {
  const { cwd, generate } = await setup();
  const plugins = [latest, { remote: `HOST/tools/${name}:v1.0.0`, out: "gen" }];
  expect((await generate({ plugins })).stderr).toMatch(message);
  expect((await generate({ plugins })).calls[0]).toHaveLength(2);
  expect(Object.keys(outputsIn(cwd, "."))).toEqual(["a/a.proto"]);
});

test.each([
  ["strop.yaml", "HOST/tools/list", "."],
  ["strop.yaml", "HOST/tools/list:v1.2.3", "a"],
  ["a/strop.yaml", "HOST/tools/list", "a"],
])("%s runs %s locally for the input %s", async (path, name, input) => {
  const { cwd, generate } = await setup({ [path]: standIn(name, "mine") });
  expect(await generate({ plugins: [pinned] }, input, "--offline")).toMatchObject({ exit: 0, stderr: "" });
  expect(outputsIn(cwd)).toEqual({ "pinned/local.txt": "mine" });
});

test("the commands of another's strop.yaml are not run", async () => {
  const theirs = { "strop.yaml": standIn("HOST/tools/list", "theirs"), "b.proto": proto("b") };
  const { cwd, generate, withHost } = await setup(
    Object.fromEntries(Object.entries(theirs).map(([path, text]) => [`node_modules/b/${path}`, text])),
  );
  const repo = Repo.create({ ...theirs, "strop.yaml": withHost(theirs["strop.yaml"]) });
  for (const input of [`${repo.path}/.git`, repo.path, "node_modules/b"]) {
    expect((await generate({ plugins: [latest] }, input)).stderr).toContain('"plugins" is ignored');
    expect(outputsIn(cwd)).toEqual({ "latest/b.proto.txt": ": M" });
  }
});

test.each([
  ["{es: protoc-gen-es}", /strop.yaml:2:\d+: "es" must have the form/],
  ['{"HOST/tools/list": []}', /strop.yaml:2:\d+: .* needs a command/],
  ['{"HOST/tools/list": absent}', /tools\/list: absent is not in PATH/],
])("plugins: %s is refused", async (plugins, message) => {
  const { generate } = await setup({ "strop.yaml": `version: v1\nplugins: ${plugins}` });
  expect(await generate({ plugins: [latest] })).toMatchObject({ stderr: expect.stringMatching(message), calls: [] });
});

test("an entry of inputs may be a module, or hold the characters that separate options", async () => {
  const { registry, cwd, generate } = await setup({ "c#/c.proto": proto("c") });
  const repo = Repo.create({ "a,b=#/d.proto": proto("d") });
  repo.git("branch", "fix#1,x=y");
  const inputs = [
    { module: `${publishSamples(registry).units.name}:v1` },
    { directory: "c#" },
    { git_repo: repo.url, branch: "fix#1,x=y", subdir: "a,b=#" },
  ];
  expect(await generate({ clean: true, plugins: [latest], inputs })).toMatchObject({ exit: 0, stderr: "" });
  expect(outputsIn(cwd, "gen/latest")).toEqual({
    "units/u.proto.txt": ": M",
    "c.proto.txt": ": M",
    "d.proto.txt": ": M",
  });
});

test("a generator of protoc stands in for a remote plugin", async () => {
  const standIn = {
    protoc_builtin: "python",
    protoc_path: [process.execPath, resolve("node_modules/protoc/protoc.cjs")],
  };
  const cwd = workspace({
    "a.proto": 'syntax = "proto3"; message A {}',
    "strop.yaml": JSON.stringify({ version: "v1", plugins: { "registry.invalid/google/python": standIn } }),
    "buf.gen.yaml": "version: v2\nplugins: [{remote: registry.invalid/google/python:v1.0.0, out: gen}]\n",
  });
  expect(await strop(["generate", "--offline"], { cwd })).toMatchObject({ exit: 0, stderr: "" });
  expect(Object.keys(outputsIn(cwd))).toEqual(["a_pb2.py"]);
});

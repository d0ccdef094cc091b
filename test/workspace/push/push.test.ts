import { expect, test } from "vitest";
import { workspace } from "../../support/cli.js";
import { LoopbackRegistry } from "../../support/registry/registry.js";
import { bufLock, bufYaml, proto } from "../../support/registry/samples.js";
import { pushSetup } from "./support.js";

test("a module goes with the modules that it imports, their documents, and the pins that are used", async () => {
  const { run, project, requests, latest, money, units } = await pushSetup();
  const result = await run(project(), "push app --create");
  const [app, base] = [latest("app"), latest("base")];
  expect(result).toEqual({ exit: 0, stdout: `${app.name}:${app.id}\n${base.name}:${base.id}\n`, stderr: "" });
  expect([...app.files.keys()]).toEqual(["app.proto", "README.md", "LICENSE"]);
  expect(requests("Upload")).toMatchObject([{ depCommitIds: [money.id, units.id] }]);
  expect(requests("CreateModules")).toMatchObject(
    ["app", "base"].map((name) => ({ values: [{ name, visibility: 2 }] })),
  );
  expect(await run(workspace(), `ls-files ${base.name}`)).toMatchObject({ exit: 0, stdout: "base.proto\n" });
});

test.each([
  ["--label b --label a,b", ["a", "b"]],
  ["--tag v1 --create-default-label trunk", ["v1", "trunk"]],
  ["--draft next", ["next"]],
  ["--branch next", ["next"]],
])("%s moves %j", async (flags, labels) => {
  const { run, project, requests } = await pushSetup();
  expect(await run(project(), `push base --create ${flags}`)).toMatchObject({ exit: 0 });
  expect(requests("Upload")).toMatchObject([{ contents: [{ scopedLabelRefs: labels.map((name) => ({ name })) }] }]);
});

test("an existing module is not created again", async () => {
  const { registry, run, project, requests } = await pushSetup();
  registry.store.modules.set("me/base", "main");
  await run(project(), "push --create --create-visibility public");
  expect(requests("CreateModules")).toMatchObject([{ values: [{ name: "app", visibility: 1 }] }]);
});

test.each([
  ["push", /me\/base\); --create makes a new module/],
  ["push --tag a --label b", /--tag cannot go with --label/],
  ["push --draft a --git-metadata", /--draft cannot go with --git-metadata/],
  ["push --label a,,b", /label cannot be empty/],
  ["push --create-default-label a", /needs --create/],
  ["push --source-control-url here", /whole URL/],
  ["push --create --offline", /--offline forbids/],
])("%s is refused", async (args, message) => {
  const { run, project, requests } = await pushSetup();
  expect(await run(project(), args)).toMatchObject({ exit: 1, stdout: "", stderr: expect.stringMatching(message) });
  expect([...requests("Upload"), ...requests("CreateModules")]).toEqual([]);
});

test("an error in any pushed file stops the push before anything is created", async () => {
  const { run, project, requests } = await pushSetup();
  const result = await run(project({ "base/bad.proto": "message A { B b = 1; }" }), "push app --create");
  expect(result).toMatchObject({ exit: 100, stderr: expect.stringContaining("bad.proto:1:") });
  expect(requests("CreateModules")).toEqual([]);
});

test("an unnamed module can be left out, unless it is imported", async () => {
  const { run, project, config } = await pushSetup();
  const leaf = project({ "buf.yaml": config({ base: true, app: false }) });
  expect((await run(leaf, "push --create")).stderr).toMatch(/"app" needs a name .* --exclude-unnamed/);
  expect(await run(leaf, "push --create --exclude-unnamed")).toEqual({
    exit: 0,
    stdout: expect.stringMatching(/^\S+me\/base:\w+\n$/),
    stderr: expect.stringContaining('left out the module "app"'),
  });
  const imported = project({ "buf.yaml": config({ base: false, app: true }) });
  expect((await run(imported, "push --create --exclude-unnamed")).stderr).toMatch(/me\/app imports it/);
});

test("a v1 module is pushed alone, and only its commit is printed", async () => {
  const { registry, run, latest } = await pushSetup();
  const cwd = workspace({
    "buf.work.yaml": "version: v1\ndirectories: [a, b]",
    "a/buf.yaml": `version: v1\nname: ${registry.host}/me/a`,
    "b/buf.yaml": `version: v1\nname: ${registry.host}/me/b`,
    "a/a.proto": proto("a", "b.proto"),
    "b/b.proto": proto("b"),
  });
  expect((await run(cwd, "push --create")).stderr).toContain("one at a time");
  expect(await run(cwd, "push a --create")).toMatchObject({ exit: 100 });
  expect((await run(cwd, "push b --create")).stdout).toBe(`${latest("b").id}\n`);
});

test("what strop.yaml excludes is pushed only if it is imported", async () => {
  const { run, project, latest, requests, extra } = await pushSetup();
  const cwd = project({
    "strop.yaml": "version: v1\nexclude: [base/old]",
    "base/base.proto": proto("base", "old/used.proto"),
    "base/old/used.proto": proto("used", "extra/e.proto"),
    "base/old/broken.proto": "{",
  });
  expect(await run(cwd, "push base --create")).toMatchObject({ exit: 0 });
  expect([...latest("base").files.keys()]).toEqual(["base.proto", "old/used.proto", "LICENSE"]);
  expect(requests("Upload")).toMatchObject([{ depCommitIds: [extra.id] }]);
});

test("a package counts as the pinned module that it replaces, and is otherwise refused", async () => {
  const { run, project, requests, money, units, extra } = await pushSetup();
  const withPackage = (more: string, files = {}) =>
    project({
      "strop.yaml": `version: v1\ndeps: [{npm: money${more}}]`,
      "node_modules/money/package.json": '{"version": "1.0.0"}',
      "node_modules/money/money/m.proto": proto("money"),
      "node_modules/money/money/new.proto": proto("fresh"),
      ...files,
    });
  const replaces = `, replaces: "${money.name}"`;
  const importsNew = { "base/base.proto": proto("base", "money/new.proto") };
  expect((await run(withPackage("", importsNew), "push --create")).stderr).toMatch(
    /strop.yaml:2:.* only on registry modules/,
  );
  const unpinned = withPackage(replaces, { "buf.lock": bufLock("v2", extra) });
  expect((await run(unpinned, "push --create")).stderr).toContain(`buf.lock must pin ${money.name}`);
  expect(await run(withPackage(replaces, importsNew), "push --create")).toMatchObject({ exit: 100 });
  expect(await run(withPackage(replaces), "push --create")).toMatchObject({ exit: 0 });
  expect(requests("Upload")).toMatchObject([{ depCommitIds: [money.id, units.id] }]);
});

test("a dependency of another registry is named with its host", async ({ onTestFinished }) => {
  const { registry, run, requests } = await pushSetup();
  const other = await LoopbackRegistry.start();
  onTestFinished(() => other.close());
  const far = other.publish("far/away", { "far.proto": proto("far") });
  const cwd = workspace({
    "buf.yaml": `${bufYaml("v2", far)}name: ${registry.host}/me/a`,
    "buf.lock": bufLock("v2", far),
    "a.proto": proto("a", "far.proto"),
  });
  expect(await run(cwd, "push --create")).toMatchObject({ exit: 0 });
  expect(requests("v1beta1.UploadService/Upload")).toMatchObject([
    { depRefs: [{ commitId: far.id, registry: other.host }] },
  ]);
});

test.each([
  [503, 2, /^$/],
  [504, 1, /504/],
  ["a broken connection", 1, /may have made the change/],
])("after %s an upload has been sent %i times", async (fault, count, message) => {
  const { registry, run, project, requests } = await pushSetup();
  registry.intercept = ({ name }, response) => {
    if (!name.endsWith("Upload") || requests("Upload").length > 1) return false;
    if (typeof fault === "number") response.writeHead(fault).end();
    else response.destroy();
    return true;
  };
  expect((await run(project(), "push --create")).stderr).toMatch(message);
  expect(requests("Upload")).toHaveLength(count);
});

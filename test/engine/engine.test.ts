import { cpSync, readdirSync, readFileSync, rmSync, statSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { Engine } from "../../src/engine/engine.js";
import { FileChanged } from "../../src/engine/files.js";
import { taskOf } from "../../src/engine/task.js";
import { WELL_KNOWN_TYPES } from "../../src/generated/well-known-types.js";
import { layeredTree } from "../../src/workspace/input/layered-tree.js";
import { workspace } from "../support/cli.js";
import { writeFiles } from "../support/files.mjs";
import { VALIDATE_FILES } from "../support/protovalidate.js";
import { seededPicker } from "../support/seeded.js";
import { playRandomEdits } from "./random-edits.js";
import { ask, DESCRIPTOR, open, plain } from "./support.js";

const CHAIN = {
  "buf.yaml": "version: v2",
  "a/v1/a.proto": 'package a.v1; import "b/v1/b.proto"; message a { optional b.v1.B b = 1; }',
  "b/v1/b.proto": 'package b.v1; import "c/v1/c.proto"; message B {}',
  "c/v1/c.proto": "package c.v1;",
  "d/v1/d.proto": 'package d.v1; import "google/protobuf/empty.proto";',
};

const TWO_MODULES = { "buf.yaml": "version: v2\nmodules: [{path: one}, {path: two}]", "two/keep.proto": "" };

describe.each(["a live engine", "the disk"])("with %s", (kind) => {
  function engines() {
    const [live, cacheFolder] = [new Engine(), workspace()];
    return () => (kind === "the disk" ? new Engine({ cacheFolder }) : live);
  }

  /** Asks before and after a change, in which `null` deletes a file. The second answer must be a fresh engine's. */
  async function afterChange(question, files, change, flags = [{}, {}]) {
    const [cwd, engine] = [workspace(files), engines()];
    const before = await ask(question, cwd, engine(), flags[0]);
    for (const [path, text] of Object.entries(change)) {
      if (text === null) rmSync(join(cwd, path));
      else writeFiles(cwd, { [path]: text });
    }
    const after = await ask(question, cwd, engine(), flags[1]);
    expect(after.answer).toEqual((await ask(question, cwd, new Engine(), flags[1])).answer);
    return { before: before.answer, ...after };
  }

  test.each([
    ["nothing", {}, 0],
    ["an importer", { "a/v1/a.proto": "package a.v1;" }, 1],
    ["an import's comment and layout", { "c/v1/c.proto": "// New.\npackage  c . v1 ;" }, 1],
    ["an import's declarations", { "c/v1/c.proto": "package c.v2;" }, 3],
    ["a line of the config", { "buf.yaml": "\nversion: v2" }, 0],
    ["the rules", { "buf.yaml": "version: v2\nlint: {use: [BASIC]}" }, 5],
    ["a well-known type", { "google/protobuf/empty.proto": "package google.protobuf;" }, 2],
    ["an error in an importer", { "a/v1/a.proto": "message {" }, 1],
  ])("the files done again after a change to %s", async (_, change, count) => {
    expect((await afterChange("lint", CHAIN, change)).worked).toBe(count);
  });

  test("errors are kept like other results", async () => {
    const { answer, worked } = await afterChange("lint", { ...CHAIN, "c/v1/c.proto": "message C { X x = 1; }" }, {});
    expect([answer.errors.length > 0, worked]).toEqual([true, 0]);
  });

  const option = (value) => `package p;\noption go_package = "${value}";`;
  const PACKAGE = { "buf.yaml": "version: v2", "p/a.proto": option("a"), "p/b.proto": option("b") };
  const USER = { "a.proto": "message A { optional B b = 1; }" };
  const IMPORTER = { "a.proto": 'import "b.proto"; message A { optional B b = 1; }' };

  test.each([
    [
      "descriptor.proto, which no file imports",
      "lint",
      PACKAGE,
      { [DESCRIPTOR]: WELL_KNOWN_TYPES.get(DESCRIPTOR).replace("go_package = 11", "no_package = 11") },
    ],
    ["the module's name", "image", CHAIN, { "buf.yaml": "version: v2\nname: example.test/acme/pets" }],
    [
      "the module that a file is in",
      "lint",
      {
        "buf.yaml": "version: v2\nmodules: [{path: one}, {path: two, lint: {use: [COMMENTS]}}]",
        "one/keep.proto": "",
        "two/kept.proto": "",
        "one/a.proto": "message A {}",
      },
      { "one/a.proto": null, "two/a.proto": "message A {}" },
    ],
    ["an import that appears", "image", IMPORTER, { "b.proto": "message B {}" }],
    ["a file that a hint can name", "lint", USER, { "z.proto": "message B {}" }],
    ["a path that a hint can name", "lint", IMPORTER, { "z/b.proto": "" }],
    [
      "the line that a clash quotes",
      "lint",
      { "a.proto": "message A {}", "z.proto": "message A {}" },
      { "a.proto": "\nmessage A {}", "z.proto": "\nmessage A {}" },
    ],
    [
      "the words of an import that did not parse",
      "lint",
      { ...IMPORTER, "b.proto": 'syntax = "proto2"; mesage B;' },
      { "b.proto": 'syntax = "proto2"; mesage C;' },
    ],
    [
      "a type that an option's value reaches through two imports",
      "image",
      {
        "a.proto": 'import "b.proto"; option (b) = {c: 1};',
        "b.proto": `import "c.proto"; import "${DESCRIPTOR}"; extend google.protobuf.FileOptions { optional C b = 5000; }`,
        "c.proto": "message C { optional int32 c = 1; }",
      },
      { "c.proto": "message C { optional sint32 c = 1; }" },
    ],
    ["another file's option", "lint", PACKAGE, { "p/b.proto": option("a") }],
    ["another file's line", "lint", PACKAGE, { "p/b.proto": `\n${option("b")}` }],
    ["the ignores", "lint", PACKAGE, { "buf.yaml": "version: v2\nlint: {ignore: [p/b.proto]}" }],
    ["an import that closes a cycle", "lint", CHAIN, { "c/v1/c.proto": 'import "a/v1/a.proto";' }],
  ])("an answer follows %s", async (_, question, files, change) => {
    const { before, answer } = await afterChange(question, files, change);
    expect(answer).not.toEqual(before);
  });

  test("an answer follows whether a file is a target", async () => {
    const { before, answer } = await afterChange("image", CHAIN, {}, [{}, { excludePaths: ["c"] }]);
    expect(answer).not.toEqual(before);
  });

  test("a new namesake makes an import ambiguous", async () => {
    const files = { ...TWO_MODULES, "one/a.proto": 'import "b.proto";', "one/b.proto": "" };
    const only = { paths: ["one/a.proto"] };
    const { answer } = await afterChange("image", files, { "two/b.proto": "" }, [only, only]);
    expect(answer.errors).toMatchObject([{ message: expect.stringContaining("is ambiguous") }]);
  });

  test("an example that is judged by the clock is judged again", async () => {
    const files = {
      ...VALIDATE_FILES,
      "buf.yaml": "version: v2\nlint: {use: [PROTOVALIDATE]}",
      "a.proto": `syntax = "proto3"; import "buf/validate/validate.proto"; import "google/protobuf/timestamp.proto";
        message A {
          google.protobuf.Timestamp at = 1 [(buf.validate.field).timestamp = {gt_now: true, example: {seconds: 4000000000}}];
        }`,
    };
    expect(await afterChange("lint", files, {})).toMatchObject({ answer: { value: [] }, worked: 1 });
  });

  test("an edit that keeps a file's size and modification time is seen", async () => {
    const [cwd, engine] = [workspace(CHAIN), engines()];
    const path = join(cwd, "c/v1/c.proto");
    utimesSync(path, 1, 1);
    // Only files that have been at rest for a while are known by their metadata.
    vi.useFakeTimers({ toFake: ["Date"], now: Date.now() + 60_000 });
    onTestFinished(() => void vi.useRealTimers());
    await ask("lint", cwd, engine());
    const { ctimeMs } = statSync(path);
    while (statSync(path).ctimeMs === ctimeMs) {
      writeFileSync(path, "package c.v2;");
      utimesSync(path, 1, 1);
    }
    expect(await ask("lint", cwd, engine())).toEqual({ answer: (await ask("lint", cwd)).answer, worked: 3 });
  });
});

test("a checkout in another folder finds the results of the first", async () => {
  const [first, second, cacheFolder] = [workspace(CHAIN), workspace(), workspace()];
  cpSync(first, second, { recursive: true });
  const { answer } = await ask("lint", first, new Engine({ cacheFolder }));
  expect(await ask("lint", second, new Engine({ cacheFolder }))).toEqual({ answer, worked: 0 });
});

test("a damaged entry changes no answer, and is mended", async () => {
  const [cwd, cacheFolder] = [workspace(CHAIN), workspace()];
  const lint = () => ask("lint", cwd, new Engine({ cacheFolder }));
  const { answer } = await lint();
  const folder = join(cacheFolder, "strop/results");
  const entries = readdirSync(folder).map((name) => join(folder, name));
  for (const entry of entries) {
    const saved = readFileSync(entry, "latin1");
    const other = readFileSync(
      entries.find((each) => each !== entry),
      "latin1",
    );
    for (const damaged of ["", saved.slice(0, 200), saved.replace(/v1/, "v2"), other]) {
      writeFileSync(entry, damaged, "latin1");
      expect((await lint()).answer).toEqual(answer);
      expect(await lint()).toEqual({ answer, worked: 0 });
    }
  }
});

test("a cache that cannot be written is skipped", async () => {
  const cwd = workspace(CHAIN);
  expect(await ask("lint", cwd, new Engine({ cacheFolder: join(cwd, "buf.yaml") }))).toEqual(await ask("lint", cwd));
});

const NAMES = {
  name: "names",
  start:
    () =>
    ({ file }) =>
      file.messages.map(({ name }) => name).join(),
};

test("an error spares the files that do not depend on it, and a broken file yields what parsed", async () => {
  const cwd = workspace({
    "a.proto": 'import "b.proto"; message A {}',
    "b.proto": 'syntax = "proto3"; message B { string = } message Kept {}',
    "c.proto": "message C {}",
  });
  const [sound, linked] = ["sound", "linked"].map((reads) => taskOf({ ...NAMES, name: reads, reads }, undefined));
  const analysis = await (await open(cwd)).compilation.analyze([sound, linked]);
  expect(analysis.errors.map(({ path }) => path)).toEqual(["b.proto"]);
  expect(Object.fromEntries(analysis.valuesOf(sound))).toEqual({ "c.proto": "C" });
  expect(analysis.valuesOf(linked).get("b.proto")).toBe("B,Kept");
});

test("unsaved text is a layer, and an earlier snapshot keeps its own answer", async () => {
  const engine = new Engine();
  const saved = await open(workspace(CHAIN), engine);
  const [module] = saved.workspace.modules;
  const edited = {
    ...module,
    tree: layeredTree(module.tree, new Map([[`${module.folder}/b/v1/b.proto`, Buffer.from("package b.v1;")]])),
  };
  const targets = saved.targets.map((target) => ({ ...target, module: edited }));
  const unsaved = engine.snapshot({ ...saved.workspace, modules: [edited] }, targets);
  for (let round = 0; round < 2; round++) {
    expect((await saved.compilation.analyze([])).errors).toEqual([]);
    const { errors } = await unsaved.analyze([], { roots: ["a/v1/a.proto"] });
    expect(plain(errors)).toMatchObject([{ message: expect.stringContaining('unknown type "b.v1.B"') }]);
    expect(saved.compilation.fileAt("a/v1/a.proto").isSound).toBe(true);
    expect(unsaved.fileAt("a/v1/a.proto").isSound).toBe(false);
  }
});

test("a snapshot refuses to mix two states of a file", async () => {
  const [cwd, cacheFolder] = [workspace(CHAIN), workspace()];
  await ask("lint", cwd, new Engine({ cacheFolder }));
  const { compilation } = await open(cwd, new Engine({ cacheFolder }));
  await compilation.run([]);
  writeFiles(cwd, { "c/v1/c.proto": "package c.v2;" });
  expect(() => compilation.link()).toThrow(FileChanged);
});

test("a request can be cancelled between files, and the engine goes on", async () => {
  const { compilation } = await open(workspace(CHAIN));
  const cancel = new AbortController();
  const request = { signal: cancel.signal, onProgress: () => cancel.abort(new Error("cancelled")) };
  await expect(compilation.analyze([], request)).rejects.toThrow("cancelled");
  expect((await compilation.analyze([])).files).toHaveLength(5);
});

test.each([1, 2, 3])("no sequence of edits leaves a stale answer (%i)", async (seed) => {
  const counts = await playRandomEdits(seededPicker(seed), 40, workspace(), workspace());
  expect(Math.min(counts.value, counts.errors, counts.reused)).toBeGreaterThan(3);
});

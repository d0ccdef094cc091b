import { existsSync, linkSync, readFileSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { describe, expect, test } from "vitest";
import { replaceFiles } from "../../../src/system/output/replace.js";
import { editTogether, finishInterrupted } from "../../../src/system/output/together.js";
import { generate, outputsIn, project, writing } from "../../generate/support.js";
import { strop, workspace } from "../../support/cli.js";
import { filesIn, pathsIn } from "../../support/files.mjs";
import { start } from "../../support/process.js";

const CASELESS = fileURLToPath(new URL("caseless.cjs", import.meta.url));
const SCHEMA = 'syntax = "proto3";\n';
const FILE_NAMES = "version: v2\nlint:\n  use: [FILE_LOWER_SNAKE_CASE]\n";
const onPosix = describe.skipIf(process.platform === "win32");

describe("a file that changed after it was read", () => {
  test.each([
    ["was edited", { b: "mine" }, "old"],
    ["was removed", {}, "old"],
    ["was made", { b: "" }, null],
  ])("stops all writing if it %s", (_, files, asRead) => {
    const cwd = workspace({ a: "old", ...files });
    const edits = [
      { path: "a", content: "new", asRead: "old" },
      { path: "b", content: "new", asRead },
    ];
    expect(() => replaceFiles(edits, { cwd })).toThrow("b: the file changed during the run");
    expect(() => editTogether(edits, ".", cwd)).toThrow(/so nothing was written$/);
    expect(filesIn(cwd)).toEqual({ a: "old", ...files });
  });

  test("is not removed", () => {
    const cwd = workspace({ a: "mine" });
    expect(() => editTogether([{ path: "a", content: undefined, asRead: "old" }], ".", cwd)).toThrow("changed during");
    expect(filesIn(cwd)).toEqual({ a: "mine" });
  });

  test("is not one that was read as decoded text, or that holds the result already", () => {
    const cwd = workspace({ a: Buffer.from("\ufeffé", "utf16le"), b: "new" });
    replaceFiles(
      ["a", "b"].map((path) => ({ path, content: "new", asRead: "é" })),
      { cwd },
    );
    expect(filesIn(cwd)).toEqual({ a: "new", b: "new" });
  });

  test("is looked at only once another run has had its turn", () => {
    const mark = ".strop-elsewhere-1-turn_a.tmp";
    const cwd = workspace({ a: "old", [mark]: "" });
    const ends = Date.now() + 200;
    utimesSync(join(cwd, mark), new Date(), new Date(ends - 5000));
    replaceFiles([{ path: "a", content: "new", asRead: "old" }], { cwd });
    expect(Date.now()).toBeGreaterThanOrEqual(ends - 1);
  });

  test.each([
    ["format -w", "a.proto"],
    ["lint --fix", "a.proto"],
    ["lint --update-baseline", "strop.baseline.yaml"],
    ["breaking --against a.proto --update-baseline", "strop.baseline.yaml"],
    ["config migrate", "buf.yaml"],
    ["dep prune", "buf.lock"],
    ["dep update", "strop.lock"],
  ])("is left alone by %s", async (command, path) => {
    const files = {
      "a.proto": `${SCHEMA}import   "google/protobuf/empty.proto";\n`,
      "buf.yaml": "version: v1\n",
      "buf.lock": "version: v1\n",
      "strop.lock": "version: v1\n",
    };
    const cwd = workspace(files);
    // An editor saves the file as the command makes its first temporary one.
    const editor = `const fs = require("fs"), { openSync } = fs;
      let isSaved = false;
      fs.openSync = (name, ...rest) => {
        if (!isSaved && String(name).includes(".strop-")) { isSaved = true; fs.appendFileSync("${path}", "mine"); }
        return openSync(name, ...rest);
      };`;
    const nodeArgs = ["--require", join(workspace({ "editor.cjs": editor }), "editor.cjs")];
    const result = await start([...command.split(" "), "--no-cache"], { cwd, nodeArgs }).ended;
    expect(result).toMatchObject({ exit: 1, stderr: expect.stringContaining(`${path}: the file changed during`) });
    expect(filesIn(cwd)).toEqual({ ...files, [path]: `${files[path] ?? ""}mine` });
  });
});

onPosix("moves and links", () => {
  test.each([{ b: "mine" }, { "b/c": "mine" }, { b: "->nowhere" }, { b: "->a" }])("nothing moves onto %j", (files) => {
    const cwd = workspace({ a: "old", ...files });
    const before = pathsIn(cwd);
    expect(() => editTogether([{ path: "a", content: "new", movesTo: "b" }], ".", cwd)).toThrow("would replace b");
    expect([pathsIn(cwd), readFileSync(join(cwd, "a"), "utf8")]).toEqual([before, "old"]);
  });

  test.each([{ "pen.proto": SCHEMA }, { "pen.proto/x": "" }, { "pen.proto": "->nowhere" }])(
    "a fix that would land on the excluded %j is skipped, and the others are made",
    async (files) => {
      const settings = { "buf.yaml": FILE_NAMES, "strop.yaml": "version: v1\nexclude: [pen.proto]" };
      const cwd = workspace({ ...settings, ...files, "Pen.proto": SCHEMA, "Other.proto": SCHEMA });
      const { stderr } = await strop(["lint", "--fix", "--unsafe-fixes"], { cwd });
      expect(stderr).toContain('would collide with the file "pen.proto"');
      expect(pathsIn(cwd)).toEqual(expect.arrayContaining(["Pen.proto", "pen.proto", "other.proto"]));
    },
  );

  test("two files do not move to one place by two ways", () => {
    const cwd = workspace({ "d/a": "1", "d/b": "2", e: "->d" });
    const edits = [
      { path: "d/a", content: "1", movesTo: "d/c" },
      { path: "e/b", content: "2", movesTo: "e/c" },
    ];
    expect(() => editTogether(edits, ".", cwd)).toThrow("would replace e/c");
  });

  test("what is written through a link outlives the removal of its target", () => {
    const cwd = workspace({ a: "->between", between: "->d/b", "d/b": "old" });
    const edits = [
      { path: "a", content: "new" },
      { path: "d/b", content: undefined },
    ];
    editTogether(edits, ".", cwd);
    expect([readFileSync(join(cwd, "a"), "utf8"), existsSync(join(cwd, "d/b"))]).toEqual(["new", false]);
  });

  test("a file is not written under one name and removed under another", () => {
    const cwd = workspace({ "d/a": "old", e: "->d" });
    const edits = [
      { path: "d/a", content: "new" },
      { path: "e/a", content: undefined },
    ];
    expect(() => editTogether(edits, ".", cwd)).toThrow("cannot remove e/a: it is the same file as d/a");
  });

  test.each(["symbolic", "hard", "folder"])("one file does not get two contents through a %s link", (kind) => {
    const cwd = workspace({ "d/a": "old", "d/symbolic": "->a", folder: "->d" });
    if (kind === "hard") linkSync(join(cwd, "d/a"), join(cwd, "d/hard"));
    const paths = ["d/a", kind === "folder" ? "folder/a" : `d/${kind}`];
    const write = (contents) =>
      replaceFiles(
        paths.map((path, at) => ({ path, content: contents[at], asRead: "old" })),
        { cwd },
      );
    expect(() => write(["1", "2"])).toThrow("here they are one file");
    write(["1", "1"]);
    expect(readFileSync(join(cwd, "d/a"), "utf8")).toBe("1");
  });

  test("a rename names the links that it leaves dangling, anywhere in the repository", async () => {
    const cwd = workspace({
      ".git/HEAD": "",
      "api/buf.yaml": FILE_NAMES,
      "api/BadName.proto": SCHEMA,
      "docs/shown": "->../api/BadName.proto",
      "docs/broken": "->nowhere",
    });
    const { stderr } = await start(["lint", "--fix", "--unsafe-fixes"], { cwd: join(cwd, "api") }).ended;
    expect(stderr).toContain("../docs/shown: this link now dangles, because BadName.proto is now bad_name.proto");
    expect(stderr).not.toContain("broken");
  });

  test("a journal of the first release is finished", () => {
    const before = "cba06b5736faf67e54b07b561eae94395e774c517a7d910a54369e1263ccfbd4";
    const edits = [
      { path: "a", before, content: "bmV3" },
      { path: "b", movesTo: "c", before, content: "bmV3" },
      { path: "d", before },
    ];
    const cwd = workspace({ ".strop-journal": JSON.stringify({ version: 1, edits }), a: "new", b: "old", d: "old" });
    finishInterrupted(".", cwd);
    expect(filesIn(cwd)).toEqual({ a: "new", c: "new" });
  });
});

onPosix("cleaning", () => {
  test.each([
    [{ "gen/t.proto": SCHEMA, "strop.yaml": "version: v1\nexclude: [gen]" }, "gen/t.proto, which code is generated"],
    [{ "gen/t.proto": SCHEMA, "buf.yaml": "version: v2\nmodules: [{path: proto}]" }, "gen/t.proto, which is a schema"],
    [{ "gen/sdk/.git/HEAD": "" }, "gen/sdk, which is a git repository"],
    [{ "gen/x/strop.baseline.yaml": "" }, "strop.baseline.yaml, which configures"],
    [{ "gen/t.txt": SCHEMA, "proto/t.proto": "->../gen/t.txt" }, "gen/t.txt, which code is generated"],
    [{ "t.txt": SCHEMA, "gen/t": "->../t.txt", "proto/t.proto": "->../gen/t" }, "gen/t, which code is generated"],
  ])("is refused with %j", async (files, message) => {
    const cwd = project(files);
    const before = filesIn(cwd);
    const result = await generate(cwd, [writing({ x: "" })], "--clean");
    expect(result).toMatchObject({ exit: 1, stderr: expect.stringContaining(message) });
    expect(filesIn(cwd)).toEqual(before);
  });

  test("keeps the history of an output folder, and drops an old schema of a plugin that writes schemas", async () => {
    const cwd = project({ "gen/.git/HEAD": "x", "gen/.gitignore": "", "gen/old.proto": "" });
    expect(await generate(cwd, [writing({ "new.proto": "" })], "--clean", "proto")).toMatchObject({ exit: 0 });
    expect(outputsIn(cwd)).toEqual({ ".git/HEAD": "x", "new.proto": "" });
  });

  test("does not write through a hard link, and no run does so from one output to another", async () => {
    const cwd = project({ "gen/a": "old", "gen/b": "old" });
    linkSync(join(cwd, "gen/a"), join(cwd, "backup"));
    linkSync(join(cwd, "gen/b"), join(cwd, "gen/c"));
    await generate(cwd, [writing({ b: "new", c: "old" })]);
    expect(outputsIn(cwd)).toEqual({ a: "old", b: "new", c: "old" });
    await generate(cwd, [writing({ a: "new" })], "--clean");
    expect([outputsIn(cwd), readFileSync(join(cwd, "backup"), "utf8")]).toEqual([{ a: "new" }, "old"]);
  });
});

test("dep vendor does not replace a git repository", async () => {
  const files = {
    "strop.yaml": "version: v1\ndeps: [{npm: money}]",
    "buf.yaml": "version: v2\n",
    "node_modules/money/package.json": "{}",
    "node_modules/money/m.proto": SCHEMA,
    "strop_vendor/.git/HEAD": "mine",
  };
  const cwd = workspace(files);
  expect((await strop(["dep", "vendor"], { cwd })).stderr).toContain("strop_vendor: it is a git repository");
  expect(filesIn(cwd)).toEqual(files);
});

onPosix.each(["macos", "linux"])("where case is ignored, as on %s", (system) => {
  const run = (cwd: string, ...args: string[]) =>
    start(args, { cwd, env: { CASELESS: system }, nodeArgs: ["--require", CASELESS] }).ended;
  const template = (files) => `--template=${JSON.stringify({ version: "v2", clean: true, plugins: [writing(files)] })}`;

  test("cleaning keeps new output whose name changed in case, and gives it that name", async () => {
    const cwd = project({ "gen/Acme/same": "1", "gen/Acme/pen": "old", "gen/Acme/gone": "", "gen/file": "" });
    const files = { "ACME/same": "1", "ACME/Pen": "new", "ACME/added": "2", "File/x": "3" };
    expect(await run(cwd, "generate", template(files))).toMatchObject({ exit: 0 });
    expect(outputsIn(cwd)).toEqual(files);
    expect(await run(cwd, "generate", template(files), "--check")).toMatchObject({ exit: 0, stdout: "" });
  });

  test("two outputs that are one file there are refused", async () => {
    const cwd = project();
    expect((await run(cwd, "generate", template({ a: "1", A: "2" }))).stderr).toContain("here they are one file");
    expect(pathsIn(cwd)).toEqual(["proto", "proto/a.proto"]);
  });

  test("cleaning knows the current folder by any spelling", async () => {
    const cwd = workspace({ "Gen/notes": "mine", "a.proto": SCHEMA });
    const result = await run(join(cwd, "Gen"), "generate", "../a.proto", "-o", "..", template({ x: "" }));
    expect(result.stderr).toContain("the current folder");
  });

  test("Pen.proto becomes pen.proto", async () => {
    const cwd = workspace({ "buf.yaml": FILE_NAMES, "Pen.proto": SCHEMA });
    expect(await run(cwd, "lint", "--fix", "--unsafe-fixes")).toMatchObject({ exit: 0 });
    expect(filesIn(cwd)).toEqual({ "buf.yaml": FILE_NAMES, "pen.proto": SCHEMA });
  });
});

import { existsSync, readFileSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { isRunning } from "../../../src/system/output/temporary.js";
import { recorder, script } from "../../generate/support.js";
import { strop, workspace } from "../../support/cli.js";
import { writeFiles } from "../../support/files.mjs";
import { CONFIG, schema, until, watching } from "./support.js";

const template = (...plugins: object[]) => ({ "buf.gen.yaml": JSON.stringify({ version: "v2", plugins }) });

test("lint follows schemas and folders as they come, change, move and go", async () => {
  const cwd = workspace({ ...CONFIG, "a.proto": schema("A") });
  const { round, after } = watching(["lint", "--error-format=json"], cwd);
  const paths = ({ stdout }) => (stdout.match(/.+/g) ?? []).map((line) => JSON.parse(line).path);
  expect(await round()).toEqual({ stdout: "", stderr: "Succeeded. Watching for changes; press Ctrl-C to stop.\n" });
  expect(paths(await after({ "a.proto": schema("a") }))).toEqual(["a.proto"]);
  writeFiles(cwd, { "a.proto.tmp": schema("A") });
  renameSync(join(cwd, "a.proto.tmp"), join(cwd, "a.proto"));
  expect(paths(await round())).toEqual([]);
  expect(paths(await after({ "x/y/b.proto": schema("b") }))).toEqual([join("x/y/b.proto")]);
  renameSync(join(cwd, "x"), join(cwd, "z"));
  expect(paths(await round())).toEqual([join("z/y/b.proto")]);
  rmSync(join(cwd, "z"), { recursive: true });
  expect(paths(await round())).toEqual([]);
});

test("check shows errors in schemas and configs, and goes on", async () => {
  const cwd = workspace({ "buf.yaml": "version: v9", "proto/a.proto": schema("a") });
  const { round, after } = watching(["check"], cwd);
  expect((await round()).stderr).toMatch(/^Failure: buf.yaml:1:10.*\nFailed\. /);
  expect((await after(CONFIG)).stderr).toContain("Found problems");
  expect((await after({ "strop.yaml": "version: v1\nseverity: {MESSAGE_PASCAL_CASE: warning}" })).stderr).toContain(
    "Succeeded",
  );
  expect((await after({ "strop.baseline.yaml": "[" })).stderr).toContain("Failure: strop.baseline.yaml");
  expect((await after({ "proto/a.proto": "message {" })).stdout).toContain("a.proto:1:9");
  expect((await after({ "buf.lock": "[" })).stderr).toContain("Failure: buf.lock");
});

test("an edited rule module is loaded afresh, and so is what it imports", async () => {
  const rule = (prefix: string) => `import { word } from "./words";
    export default { id: "SAY", purpose: "Says.", message: (_, { report }) => report({ message: "${prefix} " + word }) };`;
  const cwd = workspace({
    "buf.yaml": "version: v2\nlint: {use: [SAY]}",
    "strop.yaml": "version: v1\nrules: [rules/say.ts]",
    "rules/say.ts": rule("first"),
    "rules/words.ts": "export const word = ;",
    "a.proto": schema("A"),
  });
  const { round, after } = watching(["lint"], cwd);
  expect((await round()).stderr).toContain("Failed");
  expect((await after({ "rules/words.ts": 'export const word = "one";' })).stdout).toContain("first one");
  expect((await after({ "rules/say.ts": rule("second") })).stdout).toContain("second one");
});

const withRule = (start: string, onMessage: string) => ({
  "buf.yaml": "version: v2\nlint: {use: [SAY]}",
  "strop.yaml": "version: v1\nrules: [say.mjs]",
  "say.mjs": `${start}\nexport default { id: "SAY", purpose: "Says.", message(_, { report }) { ${onMessage} } };`,
  "a.proto": schema("A"),
});

test("so are the modules that Node loads for a rule", async () => {
  const helpers = (word: string) => ({
    "a.mjs": `export { word as a } from "./deep.mjs";`,
    "deep.mjs": `export const word = "${word}";`,
    "b.cjs": `exports.b = "${word}";`,
    "c.json": `{"c": "${word}"}`,
  });
  const cwd = workspace({
    "buf.yaml": "version: v2\nlint: {use: [SAY]}",
    "strop.yaml": "version: v1\nrules: [say.mjs]",
    "say.mjs": `import { a } from "./a.mjs"; import { b } from "./b.cjs"; import json from "./c.json";
      export default { id: "SAY", purpose: "Says.", message: (_, { report }) => report({ message: a + b + json.c }) };`,
    "a.proto": schema("A"),
    ...helpers("1"),
  });
  const { round, after } = watching(["lint"], cwd);
  expect((await round()).stdout).toContain(":111");
  expect((await after(helpers("2"))).stdout).toContain(":222");
});

test.each([
  ["word.mjs", (word: string) => `export const word = await Promise.resolve("${word}");`],
  ["word.cjs", (word: string) => `exports.word = "${word}";`],
])("a rule that awaits follows each edit of %s", async (name, helper) => {
  const cwd = workspace({
    ...withRule(`import { word } from "./${name}"; const message = await word;`, "report({ message })"),
    [name]: helper("one"),
  });
  const { round, after } = watching(["lint"], cwd);
  expect((await round()).stdout).toContain(":one");
  for (const word of ["two", "three"]) expect((await after({ [name]: helper(word) })).stdout).toContain(`:${word}`);
});

test.skipIf(process.platform === "win32")("Ctrl-C ends a rule that never returns", async () => {
  const cwd = workspace(withRule('import { writeFileSync } from "node:fs";', 'writeFileSync("loops", ""); for (;;);'));
  const { child, ended } = watching(["lint"], cwd);
  await until(() => existsSync(join(cwd, "loops")));
  child.kill("SIGINT");
  expect(await ended).toMatchObject({ signal: "SIGINT" });
});

test("--fix does not set itself off, and neither do files that do not matter", async () => {
  const cwd = workspace({ ...CONFIG, "a.proto": schema("a") });
  const { round, after } = watching(["lint", "--fix", "--unsafe-fixes"], cwd);
  await round();
  expect(readFileSync(join(cwd, "a.proto"), "utf8")).toBe(schema("A"));
  writeFiles(cwd, { "notes.txt": "", "docs/index.md": "", "node_modules/x/notes.txt": "" });
  expect((await after({ "a.proto": "}" })).stdout).toContain("a.proto:1:1");
});

test("generate follows its template, and a change during a run causes one more", async () => {
  const waits = `const fs = require("fs"); fs.appendFileSync("runs", "x");
    setInterval(() => fs.existsSync("go") && process.exit(), 10)`;
  const cwd = workspace({ "a.proto": schema("A"), ...template(script(waits)) });
  const { round, after } = watching(["generate"], cwd);
  await until(() => existsSync(join(cwd, "runs")));
  writeFiles(cwd, { "a.proto": schema("B"), "b.proto": schema("C"), go: "" });
  await round();
  await round();
  await after(template(recorder));
  expect(readFileSync(join(cwd, "gen/b.proto.json"), "utf8")).toContain('"name":"B"');
  expect(readFileSync(join(cwd, "runs"), "utf8")).toBe("xx");
});

test("--timeout is for each round", async () => {
  const cwd = workspace({ "a.proto": schema("A"), ...template(script("setInterval(() => {}, 99)")) });
  const { round, after } = watching(["generate", "--timeout=2s", "--log-format=json"], cwd);
  expect((await round()).stderr).toContain("timed out");
  expect((await after({ "a.proto": "}" })).stderr).toContain('"level":"INFO","msg":"Found problems.');
});

test("ends when its reader has gone, or its flags make no sense", async () => {
  const cwd = workspace({ ...CONFIG, "a.proto": schema("a") });
  const piped = watching(["lint"], cwd);
  piped.child.stdout.destroy();
  expect(await piped.ended).toMatchObject({ exit: 100, stderr: "" });
  expect(await watching(["lint", "--unsafe-fixes"], cwd).ended).toMatchObject({ exit: 1 });
  const { stderr } = await watching(["check", "--against=-"], cwd).ended;
  expect(stderr).toContain("--watch cannot go with standard input");
});

test.each([
  ["-", "--watch cannot go with standard input"],
  ["http://127.0.0.1/a.tar", "http://127.0.0.1/a.tar: --watch needs a local folder or file"],
  [".git#branch=main", ".git: --watch needs a local folder or file"],
  ["127.0.0.1/acme/money", "127.0.0.1/acme/money: --watch needs a local folder or file"],
])("refuses %s", async (input, message) => {
  const result = await strop(["lint", "--watch", "--offline", input], { cwd: workspace() });
  expect(result).toMatchObject({ exit: 1, stderr: expect.stringContaining(message) });
});

describe.skipIf(process.platform === "win32")("on POSIX", () => {
  test("follows links, and waits for an input that is not there yet", async () => {
    const cwd = workspace({ "other/a.txt": schema("a"), "next/a.proto": "->../other/a.txt" });
    const { round, after } = watching(["lint", "proto"], cwd);
    expect((await round()).stderr).toContain("proto: no such folder");
    renameSync(join(cwd, "next"), join(cwd, "proto"));
    expect((await round()).stdout).toContain("proto/a.proto:3:9");
    expect((await after({ "other/a.txt": schema("A") })).stdout).not.toContain("a.proto:3:9");
  });

  test.each(["SIGINT", "SIGTERM"])("%s ends the wait, and a running plugin", async (signal) => {
    const hangs = script('require("fs").writeFileSync("pid", "" + process.pid); setInterval(() => {}, 99)');
    const cwd = workspace({ ...CONFIG, "a.proto": schema("A"), pid: "", ...template(hangs) });
    const [idle, busy] = [watching(["lint"], cwd), watching(["generate"], cwd)];
    await idle.round();
    const pid = Number(await until(() => readFileSync(join(cwd, "pid"), "utf8")));
    for (const { child, ended } of [idle, busy]) {
      child.kill(signal);
      expect(await ended).toEqual({ exit: 0, signal: null, stdout: "", stderr: "" });
    }
    await expect.poll(() => isRunning(pid), { timeout: 20_000 }).toBe(false);
  });
});

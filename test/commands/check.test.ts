import { expect, test } from "vitest";
import { strop, workspace } from "../support/cli.js";
import { gitEnv, Repo } from "../support/git.js";

const CONFIG = { "buf.yaml": "{version: v2, lint: {use: [FIELD_LOWER_SNAKE_CASE]}}" };
const schema = (field: string) => ({ "a.proto": `syntax = "proto3";\n\nmessage M {\n${field}\n}\n` });
const OLD = { ...CONFIG, ...schema("  int32 old = 1;") };
const NEW = { ...CONFIG, ...schema("int32 Bad = 2;") };

async function check(cwd: string, ...args: string[]) {
  const { exit, stdout, stderr } = await strop(["check", "--error-format=json", ...args], { cwd, env: gitEnv });
  const found = stdout
    .split("\n")
    .filter(Boolean)
    .map((line) => JSON.parse(line));
  return { exit, found: found.map(({ start_line, type }) => `${start_line} ${type}`), stderr };
}

test("gives one report of all three checks", async () => {
  const repo = Repo.create(OLD);
  expect(await check(repo.path, "--base")).toEqual({
    exit: 0,
    found: [],
    stderr: expect.stringContaining("one commit"),
  });
  repo.git("checkout", "-b", "feature");
  repo.commit(NEW);
  const found = ["3 FIELD_NO_DELETE", "4 FORMAT", "4 FIELD_LOWER_SNAKE_CASE"];
  expect(await check(repo.path, "--base", "main")).toEqual({ exit: 100, found, stderr: "" });
});

test.each([
  [[], ["4 FORMAT", "4 FIELD_LOWER_SNAKE_CASE"]],
  [["--skip-format"], ["4 FIELD_LOWER_SNAKE_CASE"]],
  [["--skip-lint"], ["4 FORMAT"]],
])("%j compares with nothing", async (args, found) => {
  expect(await check(workspace(NEW), ...args)).toEqual({ exit: 100, found, stderr: "" });
});

test("honours the baseline and severities", async () => {
  const cwd = workspace({ ...NEW, "strop.yaml": "{version: v1, severity: {FORMAT: warning}}" });
  const against = `--against=${workspace(OLD)}`;
  await strop(["lint", "--update-baseline"], { cwd });
  await strop(["breaking", against, "--update-baseline"], { cwd });
  expect(await check(cwd, against)).toEqual({ exit: 0, found: ["4 FORMAT"], stderr: "" });
});

test("trouble with the earlier version hides nothing else", async () => {
  const cwd = workspace(NEW);
  const found = ["4 FORMAT", "4 FIELD_LOWER_SNAKE_CASE"];
  expect(await check(cwd, "--against=gone")).toEqual({ exit: 1, found, stderr: "Failure: gone: no such folder\n" });
  const broken = await check(cwd, `--against=${workspace(schema("X x = 1;"))}`);
  expect([broken.exit, broken.found.sort()]).toEqual([100, [...found, "4 COMPILE"].sort()]);
});

test("a compile error is reported once, and alone", async () => {
  expect(await check(workspace(schema("X x = 1;")))).toEqual({ exit: 100, found: ["4 COMPILE"], stderr: "" });
});

test.each([
  ['syntax = "proto3";', "1 FORMAT"],
  ['syntax = "proto3";\n\n\n', "2 FORMAT"],
  ['\nsyntax = "proto3";\n', "1 FORMAT"],
])("places the difference in %j", async (text, place) => {
  expect((await check(workspace({ ...CONFIG, "a.proto": text }))).found).toEqual([place]);
});

const TIDY = '// é\nsyntax = "proto3";\n';
test.each([
  ["UTF-8", Buffer.from(TIDY), 0],
  ["Latin-1", Buffer.from(TIDY, "latin1"), 0],
  ["a byte-order mark", Buffer.from(`\ufeff${TIDY}`), 100],
  ["UTF-16", Buffer.from(TIDY, "utf16le"), 100],
  ["CRLF", Buffer.from(TIDY.replaceAll("\n", "\r\n")), 100],
])("agrees with format on %s", async (_, bytes, exit) => {
  const cwd = workspace({ ...CONFIG, "a.proto": bytes });
  expect([(await check(cwd)).exit, (await strop(["format", "--exit-code"], { cwd })).exit]).toEqual([exit, exit]);
});

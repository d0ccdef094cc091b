import { expect, test } from "vitest";
import { strop, workspace } from "../support/cli.js";

const TWO_MODULES = `version: v2
modules:
  - path: a
  - path: b
    lint: { use: [UNARY_RPC, IMPORT_NO_WEAK] }
`;

const list = (args, files) => strop(["config", "ls-lint-rules", ...args], { cwd: workspace(files) });

async function listedIds(args, files = {}) {
  const { stdout } = await list([...args, "--format=json"], files);
  return stdout
    .trimEnd()
    .split("\n")
    .map((line) => JSON.parse(line).id);
}

test("a table is the default", async () => {
  const { exit, stdout } = await list([]);
  expect(exit).toBe(0);
  expect(stdout).toMatch(
    /^ID +CATEGORIES +DEFAULT +PURPOSE\nDIRECTORY_SAME_PACKAGE +MINIMAL, BASIC, STANDARD +\* +The /,
  );
});

test("the version is the flag's, else that of buf.yaml, else v2", async () => {
  const files = { "buf.yaml": "version: v1beta1" };
  expect(await listedIds([])).toContain("FIELD_NOT_REQUIRED");
  expect(await listedIds([], files)).toContain("FIELD_NO_DESCRIPTOR");
  expect(await listedIds(["--version=v2"], files)).not.toContain("FIELD_NO_DESCRIPTOR");
});

test("deprecated rules are listed on request", async () => {
  expect(await listedIds([])).not.toContain("IMPORT_NO_WEAK");
  expect(await listedIds(["--include-deprecated"])).toContain("IMPORT_NO_WEAK");
});

test("--configured-only follows --config", async () => {
  const config = '--config={"version":"v1","lint":{"use":["COMMENT_RPC","IMPORT_USED"]}}';
  expect(await listedIds(["--configured-only", config])).toEqual(["IMPORT_USED", "COMMENT_RPC"]);
});

test("--module-path picks a module, whose warnings are shown", async () => {
  const args = ["--configured-only", "--module-path=./b/"];
  const files = { "buf.yaml": TWO_MODULES };
  expect(await listedIds(args, files)).toEqual(["RPC_NO_CLIENT_STREAMING", "RPC_NO_SERVER_STREAMING"]);
  expect((await list(args, files)).stderr).toContain("buf.yaml:5:30: IMPORT_NO_WEAK is deprecated");
});

test.each([
  [["--config=buf.yaml"], "--config needs --configured-only"],
  [["--module-path=a"], "--module-path needs --configured-only"],
  [["--configured-only", "--version=v1"], "--version cannot be used with --configured-only"],
  [["--configured-only"], 'the config has several modules; set --module-path to one of "a", "b"'],
  [["--configured-only", "--module-path=c"], 'no module has the path "c"'],
])("%j is refused", async (args, message) => {
  expect(await list(args, { "buf.yaml": TWO_MODULES })).toEqual({
    exit: 1,
    stdout: "",
    stderr: expect.stringContaining(message),
  });
});

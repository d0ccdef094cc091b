import { expect, test } from "vitest";
import { COMMANDS } from "../../../src/commands/index.js";
import { strop, workspace } from "../../support/cli.js";

test.each(COMMANDS.map(({ name }) => name))("describes %s", async (name) => {
  const help = await strop([...name.split(" "), "--help"]);
  expect(help).toMatchObject({ exit: 0, stdout: expect.stringContaining(`Usage: strop ${name} `), stderr: "" });
  expect(await strop(["help", ...name.split(" ")])).toEqual(help);
});

test("prints the version and the tree of commands", async () => {
  expect((await strop(["--version"])).stdout).toMatch(/^\d+\.\d+\.\d+\n$/);
  expect((await strop(["--help-tree"])).stdout).toMatch(/^ {2}config .*^ {4}ls-lint-rules /ms);
});

test.each([
  ["", "name one of the commands"],
  ["config", "name one of the commands"],
  ["lintt --path x", 'unknown command "lintt"; did you mean "lint"?'],
  ["config lint", 'unknown command "lint"'],
  ["alpha protoc", '"alpha" is a buf command that Strop does not have'],
  ["lsp serve --debug-address=x", "there are no debug endpoints to serve; leave out --debug-address"],
  ["lint --version", "unknown option '--version'"],
  ["build a b", 'unexpected argument "b"'],
  ["lint --error-format=gcc", '--error-format: invalid value "gcc"'],
  ["lint --log-format=xml", '--log-format: invalid value "xml"'],
  ["lint --timeout=1ns", "timed out"],
])("fails on: strop %s", async (line, message) => {
  const result = await strop(line.split(" ").filter(Boolean), { cwd: workspace() });
  expect(result).toEqual({ exit: 1, stdout: "", stderr: expect.stringContaining(`Failure: ${message}`) });
});

test("takes flags before the command", async () => {
  const cwd = workspace({ "lint/a.proto": "" });
  const result = await strop(["--debug", "--path", "lint", "--log-format=json", "lint"], { cwd });
  expect(result.exit).toBe(100);
  expect(JSON.parse(result.stderr.split("\n")[0])).toMatchObject({ level: "DEBUG" });
});

test("shows a stack trace only when debugging", async () => {
  const cwd = workspace();
  expect((await strop(["lint"], { cwd })).stderr).toMatch(/^Failure: .*\n$/);
  expect((await strop(["lint"], { cwd, env: { BUF_DEBUG: "1" } })).stderr).toMatch(/^\s+at /m);
});

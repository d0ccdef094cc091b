import { expect, test } from "vitest";
import { strop, workspace } from "../../support/cli.js";

const SCHEMA = 'syntax = "proto3";\nmessage bad {}\n';
const withSeverity = (severity: string, rules = "MESSAGE_PASCAL_CASE") =>
  workspace({
    "buf.yaml": `{version: v2, lint: {use: [${rules}]}}`,
    "strop.yaml": `version: v1\nseverity: {${severity}}`,
    "a.proto": SCHEMA,
  });

test.each([
  ["MESSAGE_PASCAL_CASE: warning", 0],
  ["STANDARD: warning", 0],
  ["STYLE_BASIC: warning", 0],
  ["COMMENTS: warning, FILE: warning", 100],
  ["MESSAGE_PASCAL_CASE: error, BASIC: warning", 100],
  ["MESSAGE_PASCAL_CASE: warning, BASIC: error", 0],
  ["BASIC: error, STANDARD: warning", 100],
  ["BASIC: warning, STANDARD: error", 0],
])("%s exits with %i, and is reported", async (severity, exit) => {
  const result = await strop(["lint"], { cwd: withSeverity(severity) });
  expect(result).toEqual({ exit, stdout: expect.stringContaining("bad"), stderr: "" });
});

test.each([
  ["text", 'a.proto:2:9:warning: Message "bad"'],
  ["pretty", "1 problem and 1 warning in 1 file"],
  ["json", '"severity":"warning"}'],
  ["msvs", "a.proto(2,9) : warning MESSAGE_PASCAL_CASE : "],
  ["github-actions", "::warning file=a.proto,line=2,col=9"],
  ["gitlab-code-quality", '"severity":"info"'],
  ["junit", 'tests="2" failures="1"'],
])("%s tells a warning from an error", async (format, sign) => {
  const cwd = withSeverity("MESSAGE_PASCAL_CASE: warning", "MESSAGE_PASCAL_CASE, PACKAGE_DEFINED");
  const { exit, stdout } = await strop(["lint", `--error-format=${format}`], { cwd });
  expect([exit, stdout.split(sign).length - 1]).toEqual([100, 1]);
});

test("a breaking rule can be a warning", async () => {
  const against = workspace({ "a.proto": `${SCHEMA}message Gone {}` });
  const result = await strop(["breaking", "--against", against], { cwd: withSeverity("MESSAGE_NO_DELETE: warning") });
  expect(result).toEqual({ exit: 0, stdout: expect.stringMatching(/:warning: .*Gone/), stderr: "" });
});

test("an unknown ID fails even a clean run, with a suggestion", async () => {
  expect(await strop(["lint"], { cwd: withSeverity("COMMENT_FEILD: warning", "ENUM_PASCAL_CASE") })).toEqual({
    exit: 1,
    stdout: "",
    stderr: 'Failure: strop.yaml:2:12: "COMMENT_FEILD" is not a rule or category; did you mean "COMMENT_FIELD"?\n',
  });
});

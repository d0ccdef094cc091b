import { join } from "node:path";
import { expect, test } from "vitest";
import { strop, workspace } from "../../support/cli.js";

const bad = (name: string) => `syntax = "proto3"; message ${name} {}`;
const LINT = "lint: {use: [MESSAGE_PASCAL_CASE]}";
const FILES = {
  "one/buf.yaml": `{version: v2, modules: [{path: a}, {path: b}], ${LINT}}`,
  "one/strop.yaml": "{version: v1, exclude: ['**/tmp']}",
  "one/a/a.proto": bad("a"),
  "one/a/unnamed.proto": "broken",
  "one/a/tmp/t.proto": "broken",
  "one/b/b.proto": bad("b"),
  "two/buf.yaml": `{version: v1, ${LINT}}`,
  "two/a.proto": bad("a"),
  "two/broken.proto": "broken",
};

async function lint(files: string[], isAbsolute = false) {
  const cwd = workspace(FILES);
  const args = files.map((file) => (isAbsolute ? join(cwd, file) : file));
  const { exit, stdout, stderr } = await strop(["lint", "--error-format=gitlab-code-quality", ...args], { cwd });
  const paths = JSON.parse(stdout || "[]").map(({ location }) =>
    location.path.replaceAll("\\", "/").replace(/.*\/(?=one|two)/, ""),
  );
  return { exit, paths, stderr };
}

test.each([false, true])(
  "files of several modules and workspaces make one report (absolute: %s)",
  async (isAbsolute) => {
    expect(await lint(["two/a.proto", "one/b/b.proto", "one/a/a.proto", "one/a/a.proto"], isAbsolute)).toEqual({
      exit: 100,
      paths: ["one/a/a.proto", "one/b/b.proto", "two/a.proto"],
      stderr: "",
    });
  },
);

test("a workspace that does not compile hides no other's findings", async () => {
  expect((await lint(["two/broken.proto", "one/a/a.proto"])).paths).toEqual(["one/a/a.proto", "two/broken.proto"]);
});

test("an excluded file is skipped with a warning", async () => {
  const stderr = expect.stringMatching(/t\.proto: skipped/);
  expect(await lint(["one/a/tmp/t.proto"])).toEqual({ exit: 0, paths: [], stderr });
  expect(await lint(["one/a/tmp/t.proto", "one/a/a.proto"])).toEqual({ exit: 100, paths: ["one/a/a.proto"], stderr });
});

test.each([
  ["two", /two: give one input, or several \.proto files/],
  ["gone.proto", /gone\.proto: no such file/],
])("%s among several fails", async (other, message) => {
  expect(await lint(["one/a/a.proto", other])).toEqual({ exit: 1, paths: [], stderr: expect.stringMatching(message) });
});

test.each([
  ["{version: v2, modules: [{path: ., excludes: [third]}]}"],
  ["{version: v2, modules: [{path: ., includes: [own]}]}"],
  ["{version: v1, build: {excludes: [third]}}"],
])("a hook's only file may be one that %s leaves out", async (config) => {
  const cwd = workspace({ "buf.yaml": config, "own/a.proto": bad("A"), "third/t.proto": "broken" });
  for (const command of [["lint"], ["lint", "--fix"], ["format", "-w"]]) {
    expect(await strop([...command, "third/t.proto"], { cwd })).toMatchObject({
      exit: 0,
      stderr: expect.stringMatching(/t\.proto: skipped/),
    });
  }
});

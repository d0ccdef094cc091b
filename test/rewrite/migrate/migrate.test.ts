import { describe, expect, test } from "vitest";
import { parse } from "yaml";
import { strop, workspace } from "../../support/cli.js";
import { filesIn } from "../../support/files.mjs";

async function migrate(files, ...flags) {
  const cwd = workspace(files);
  return { ...(await strop(["config", "migrate", "--offline", ...flags], { cwd })), cwd, files: filesIn(cwd) };
}

const WORKSPACE = {
  "buf.work.yaml": "version: v1\ndirectories: [b, a]\n",
  "a/buf.yaml": "version: v1\nname: example.com/acme/a\n",
  "b/buf.yaml": "version: v1\ndeps: [example.com/acme/a, example.com/acme/c:v1]\nbuild: {excludes: [old]}\n",
};

test("joins a workspace, says what it did, and then has nothing to do", async () => {
  const { cwd, files, stderr } = await migrate(WORKSPACE);
  expect(stderr).toBe("Removed a/buf.yaml\nRemoved b/buf.yaml\nRemoved buf.work.yaml\nWrote buf.yaml\n");
  expect(Object.keys(files)).toEqual(["buf.yaml"]);
  expect(parse(files["buf.yaml"])).toMatchObject({
    modules: [
      { path: "a", name: "example.com/acme/a" },
      { path: "b", excludes: ["b/old"] },
    ],
    deps: ["example.com/acme/c:v1"],
    lint: { except: ["FIELD_NOT_REQUIRED", "PACKAGE_NO_IMPORT_CYCLE"], disallow_comment_ignores: true },
  });
  expect(await strop(["config", "migrate"], { cwd })).toMatchObject({
    exit: 0,
    stderr: expect.stringMatching(/^Nothing/),
  });
  expect(filesIn(cwd)).toEqual(files);
});

test("--diff changes nothing", async () => {
  const { files, stdout } = await migrate(WORKSPACE, "--diff");
  expect(files).toEqual(WORKSPACE);
  expect(stdout).toContain("--- buf.work.yaml\n+++ /dev/null\n@@ -1,2 +0,0 @@\n-version: v1\n");
  expect(stdout).toContain("--- /dev/null\n+++ buf.yaml\n");
});

test.each([
  ["--workspace=w", ["w/buf.yaml", "m/buf.yaml"]],
  ["--module=m", ["buf.yaml", "w/buf.work.yaml", "w/a/buf.yaml"]],
])("%s leaves the rest", async (flag, expected) => {
  const old = { "w/buf.work.yaml": "version: v1\ndirectories: [a]", "w/a/buf.yaml": "version: v1" };
  const { files } = await migrate({ ...old, "m/buf.yaml": "version: v1" }, flag);
  expect(Object.keys(files).sort()).toEqual(expected.sort());
});

test.each([
  [{ "b/buf.lock": "version: v1\ndeps: [{remote: example.com, owner: acme, repository: c}]" }, /b\/buf.lock.*commit/],
  [{ "a/buf.yaml": "version: v1\ndeps: [example.com/acme/c:v2]" }, /nothing was changed.*registry/],
  [{ "b/buf.yaml": "version: v1\nname: example.com/acme/a" }, /both named/],
  [{ "b/buf.yaml": "version: v1\nlint: {use: [NOPE]}" }, /b\/buf.yaml:2:14/],
  [{ "buf.yaml": "version: v2\nlint: {use: [BASIC]}" }, /would overwrite/],
  [{ "buf.gen.yaml": "version: v1\nplugins: [{name: go}]" }, /buf.gen.yaml:2/],
  [{ "buf.yaml/file": "" }, /cannot write buf.yaml/],
])("refuses %j and changes nothing", async (extra, message) => {
  const { exit, stderr, files } = await migrate({ ...WORKSPACE, ...extra });
  expect(stderr).toMatch(message);
  expect({ exit, files }).toEqual({ exit: 1, files: { ...WORKSPACE, ...extra } });
});

test("a leftover buf.work.yaml goes", async () => {
  const { files } = await migrate({ "buf.work.yaml": "version: v1\ndirectories: [a]", "a/buf.yaml": "version: v2" });
  expect(files).toEqual({ "a/buf.yaml": "version: v2" });
});

describe("comments", () => {
  test("follow the settings of modules", async () => {
    const { files } = await migrate({
      "buf.work.yaml": "# Licence\n#\n# Terms\nversion: v1\ndirectories:\n  # Public\n  - ./api/\n# The end\n",
      "api/buf.yaml": `version: v1
# Style
lint:
  allow_comment_ignores: true # for now
  ignore:
    - old # frozen
    # - older
  service_suffix: "#API" # ours
`,
    });
    expect(files["buf.yaml"]).toMatch(
      /^# Licence\n# ?\n# Terms\nversion: v2\nmodules:\n {2}# Public\n {2}- path: api\n/,
    );
    expect(files["buf.yaml"]).toContain("# Style\n# allow_comment_ignores: for now\nlint:\n");
    expect(files["buf.yaml"]).toContain('- api/old # frozen\n    # - older\n  service_suffix: "#API" # ours\n');
    expect(files["buf.yaml"]).toMatch(/# The end\n$/);
  });

  const template = `version: v1
managed:
  enabled: true
  go_package_prefix:
    default: example.com/gen
    except:
      - example.com/acme/a
  override:
    JAVA_PACKAGE:
      a.proto: org
plugins:
  - name: go
    out: gen
    opt:
      - a=b
    path: [go, run,
      ./plugin]
  - plugin: java
    out: gen
types:
  include:
    - a.B`;
  const module = `version: v1beta1
name: example.com/acme/a
deps:
  - example.com/acme/b
build:
  roots:
    - b
    - a
  excludes:
    - b/x
lint:
  use: [FILE_LAYOUT,
    BASIC]
  ignore_only:
    PACKAGE_AFFINITY:
      - x
breaking:
  except:
    - FIELD_SAME_LABEL`;

  test.each([
    ["buf.gen.yaml", template],
    ["buf.yaml", module],
  ])("are all kept, once each, in %s", async (name, text) => {
    const lines = text.split("\n").map((line, n) => `${/^ */.exec(line)[0]}# <above ${n}>\n${line} # <beside ${n}>`);
    const commented = lines.join("\n");
    const { files, exit } = await migrate({ [name]: commented });
    expect(exit).toBe(0);
    expect(files[name].match(/<.*?>/g).sort()).toEqual(commented.match(/<.*?>/g).sort());
    expect(parse(files[name])).toEqual(parse((await migrate({ [name]: text })).files[name]));
  });

  test("follow plugins and managed options", async () => {
    const { files } = await migrate({
      "buf.gen.yaml":
        "version: v1\nmanaged:\n  enabled: true\n  # Ours\n  java_package_prefix: org\n" +
        "plugins:\n  # Server\n  - name: go # pinned\n    out: gen\n",
    });
    expect(files["buf.gen.yaml"]).toContain("    # Ours\n    - file_option: java_package_prefix\n");
    expect(files["buf.gen.yaml"]).toContain("  # Server\n  - local: protoc-gen-go # pinned\n");
  });
});

test.each([
  "version: v1",
  "version: v1\nlint: {ignore: [.]}\nbreaking: {ignore: [.]}",
  "version: v1\nlint: {use: [DEFAULT], ignore_only: {BASIC: [x]}}\nbreaking: {use: [FIELD_SAME_LABEL]}",
  "version: v1beta1\nlint: {use: [FILE_LAYOUT, STYLE_BASIC], ignore_only: {MINIMAL: [x]}}\nbreaking: {use: [WIRE]}",
])("findings stay the same for %j", async (config) => {
  const proto = (fields) => `syntax = "proto2";\npackage p;\nmessage m {\n${fields}\n}\n`;
  const previous = workspace({ "x/a.proto": proto("optional int32 A = 1; optional int32 b = 2 [default = 1];") });
  const cwd = workspace({
    "buf.yaml": config,
    "x/a.proto": proto("// buf:lint:ignore FIELD_LOWER_SNAKE_CASE\nrequired int64 A = 1; optional int32 b = 2;"),
  });
  const findings = async () => [
    (await strop(["lint"], { cwd })).stdout,
    (await strop(["breaking", "--against", previous], { cwd })).stdout,
  ];
  const before = await findings();
  expect(before.includes("")).toBe(config.includes("[.]"));
  expect((await strop(["config", "migrate"], { cwd })).exit).toBe(0);
  expect(await findings()).toEqual(before);
});

import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { stringify } from "yaml";
import { outputsIn, recorder } from "../../generate/support.js";
import { strop, workspace } from "../../support/cli.js";

const [A, B] = ["example.com/acme/a", "example.com/acme/b"];
const FILES = {
  "buf.work.yaml": "version: v1\ndirectories: [a, b]",
  "a/buf.yaml": `version: v1\nname: ${A}`,
  "a/x/a.proto": 'syntax = "proto3"; package x.v1; import "y/b.proto"; message A { y.B b = 1; } message Other {}',
  "b/buf.yaml": `version: v1\nname: ${B}`,
  "b/y/b.proto": 'syntax = "proto3"; package y; option go_package = "own"; message B {}',
};
const plugin = { name: "record", path: recorder.local, out: "gen" };
const managed = {
  enabled: true,
  java_string_check_utf8: true,
  java_package_prefix: { default: "org", override: { [B]: "net" } },
  go_package_prefix: { default: "example.com/gen", except: [B] },
  optimize_for: "CODE_SIZE",
  ruby_package: { override: { [A]: "Ours" } },
  override: { JAVA_PACKAGE: { "x/a.proto": "exact" }, JAVA_MULTIPLE_FILES: { "y/b.proto": "false" } },
};

async function expectSameRequests(template: object, mark: string) {
  const cwd = workspace({ ...FILES, "buf.gen.yaml": stringify(template) });
  const requests = async (folder: string) => {
    expect(await strop(["generate", "-o", folder], { cwd })).toEqual({ exit: 0, stdout: "", stderr: "" });
    return outputsIn(cwd, folder);
  };
  const before = await requests("before");
  expect(Object.values(before).join()).toContain(mark);
  expect((await strop(["config", "migrate"], { cwd })).exit).toBe(0);
  expect(readFileSync(join(cwd, "buf.gen.yaml"), "utf8")).toContain("version: v2");
  expect(await requests("after")).toEqual(before);
}

test.each([
  ["options and a strategy", { plugins: [{ ...plugin, opt: ["a", "b"], strategy: "all" }] }, '"parameter":"a,b"'],
  ["managed mode", { plugins: [plugin], managed }, '"javaPackage":"net.y"'],
  ["managed mode and types", { plugins: [plugin], managed, types: { include: ["x.v1.A"] } }, '"javaPackage":"exact"'],
])("plugin requests stay the same for a v1 template with %s", (_, template, mark) =>
  expectSameRequests({ version: "v1", ...template }, mark),
);

// In v1beta1 a path takes no arguments, so the plugin is a script that runs by itself.
test.skipIf(process.platform === "win32")("plugin requests stay the same for a v1beta1 template", () => {
  const path = join(workspace(), "record");
  writeFileSync(path, `#!/bin/sh\nexec "${recorder.local.join('" "')}"\n`, { mode: 0o755 });
  const template = { plugins: [{ ...plugin, path }], managed: true, options: { cc_enable_arenas: false } };
  return expectSameRequests({ version: "v1beta1", ...template }, '"ccEnableArenas":false');
});

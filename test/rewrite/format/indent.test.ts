import { expect, test } from "vitest";
import { format } from "../../../src/library/index.js";
import { strop, workspace } from "../../support/cli.js";
import { filesIn, writeFiles } from "../../support/files.mjs";

/** An arrow stands for one level. */
const SCHEMA = `syntax = "proto3";
package a;

message A {
→/*
→ * Starred.
→ */
→message B {
→→int32 b = 1 [
→→→deprecated = true,
→→→json_name = "c"
→→];
→}
}
`;
const indented = (indent: string) => SCHEMA.replaceAll("→", indent);
const settings = (indent: string) => ({ "strop.yaml": `version: v1\nformat:\n  indent: ${indent}\n` });
const folder = (indent: string) =>
  workspace({ "buf.yaml": "version: v2\n", "a/a.proto": indented("  "), ...settings(indent) });

test.each([
  ["4", "    "],
  ["tab", "\t"],
])("an indent of %s holds wherever a schema is formatted", async (written, indent) => {
  const cwd = folder(written);
  const run = (args: string, stdin = "") => strop(args.split(" "), { cwd, stdin });
  const wanted = indented(indent);
  expect((await run("format a/a.proto")).stdout).toBe(wanted);
  expect((await run("format --stdin-filepath a/new.proto", indented(""))).stdout).toBe(wanted);
  expect((await format(".", { cwd, env: {} })).files).toMatchObject([{ text: wanted, changed: true }]);
  expect((await run("check --skip-lint")).exit).toBe(100);
  await run("format -w");
  expect((await run("check --skip-lint")).exit).toBe(0);
  await run("source edit deprecate --prefix a.A.B");
  expect(filesIn(cwd)["a/a.proto"]).toContain(`\n${indent}${indent}option deprecated = true;`);
});

test("a stored result does not outlive the indent", async () => {
  const [cwd, env] = [folder("2"), { BUF_CACHE_DIR: workspace() }];
  const exits = async () => [
    (await strop(["format", "--exit-code"], { cwd, env })).exit,
    (await strop(["check", "--skip-lint"], { cwd, env })).exit,
  ];
  expect(await exits()).toEqual([0, 0]);
  writeFiles(cwd, settings("3"));
  expect(await exits()).toEqual([100, 100]);
});

test.each(["0", "-2", "2.5", "100", "tabs"])("an indent of %s is refused at its place", async (written) => {
  const { exit, stderr } = await strop(["format"], { cwd: folder(written) });
  expect([exit, stderr]).toEqual([1, expect.stringMatching(/strop.yaml:3:11: .*"indent"/)]);
});

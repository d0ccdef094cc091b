import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { generate, project, writing } from "./support.js";

const plugins = [writing({ "a b.txt": "one\ntwo\n" })];

test("--check reports in the format that is asked for", async () => {
  const cwd = project({ "gen/old": "" });
  const check = (format: string) => generate(cwd, plugins, "--check", "--clean", `--error-format=${format}`);
  expect(await check("text")).toEqual({ exit: 100, stdout: "gen/a b.txt: missing\ngen/old: left over\n", stderr: "" });
  expect((await check("github-actions")).stdout).toMatch(/^::error file=gen\/a b.txt,line=1.*is missing/);
  const sarif = await check("sarif");
  const [{ tool, results }] = JSON.parse(sarif.stdout).runs;
  expect(sarif).toMatchObject({ exit: 100, stderr: "" });
  expect(tool.driver.rules).toMatchObject([{ id: "GENERATE", shortDescription: { text: expect.any(String) } }]);
  expect(results.map(({ locations }) => locations[0].physicalLocation.artifactLocation.uri)).toEqual([
    "gen/a%20b.txt",
    "gen/old",
  ]);

  await generate(cwd, plugins, "--clean");
  expect(await check("junit")).toEqual({ exit: 0, stdout: "", stderr: "" });
  expect(JSON.parse((await check("sarif")).stdout).runs[0].results).toEqual([]);
});

test.each([
  ["core.autocrlf", "true", "", "one\r\ntwo\r\n", 0],
  ["an attribute", "false", "gen/* text eol=crlf", "one\r\ntwo\r\n", 0],
  ["core.autocrlf, and an edit", "true", "", "one\r\nthree\r\n", 100],
  ["core.autocrlf, but not for this file", "true", "*.txt -text", "one\r\ntwo\r\n", 100],
  ["no conversion", "false", "", "one\r\ntwo\r\n", 100],
  ["no repository", undefined, "", "one\r\ntwo\r\n", 100],
])("--check of CRLF with %s", async (_, autocrlf, attributes, onDisk, exit) => {
  const cwd = project({ "gen/a b.txt": onDisk, ".gitattributes": attributes });
  for (const args of autocrlf
    ? [
        ["init", "-q"],
        ["config", "core.autocrlf", autocrlf],
      ]
    : []) {
    execFileSync("git", args, { cwd, env: { PATH: process.env.PATH, HOME: cwd } });
  }
  expect(await generate(cwd, plugins, "--check")).toMatchObject({ exit, stderr: "" });
});

import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { tarOf, zipOf } from "../../support/archives.js";
import { strop, workspace } from "../../support/cli.js";
import { filesWith, REPORTS_MESSAGES, rule } from "../../support/custom-rules.js";
import { gitEnv, Repo } from "../../support/git.js";
import { listen } from "../../support/http.js";
import { startRegistry } from "../../support/registry/start.js";

/** The module is named by its absolute path, so it would be found from anywhere. Loading it leaves a file behind. */
function foreign() {
  const folder = workspace();
  const [module, trace] = [join(folder, "rule.js"), join(folder, "loaded")];
  writeFileSync(module, `require("fs").writeFileSync(${JSON.stringify(trace)}, ""); ${rule(REPORTS_MESSAGES)}`);
  const settings = `version: v1\nrules: [${JSON.stringify(module)}]\nseverity: {MINE: error}`;
  return { files: filesWith("", { "strop.yaml": settings }), hasRun: () => existsSync(trace) };
}

const FETCHED = {
  git: (files) => `${Repo.create(files).url}#format=git`,
  "local git": (files) => `${Repo.create(files).path}/.git#branch=main`,
  tar: async (files) => join(workspace({ "a.tar": await tarOf(files) }), "a.tar"),
  zip: async (files) => join(workspace({ "a.zip": await zipOf(files) }), "a.zip"),
  url: async (files) => `${(await listen(async (_, response) => response.end(await tarOf(files)))).url}/a.tar`,
};

test.each(Object.entries(FETCHED))("the rules of a %s input are skipped", async (_, make) => {
  const { files, hasRun } = foreign();
  const input = await make(files);
  for (const args of [
    ["lint", input],
    ["check", input, "--skip-format", "--against", input],
  ]) {
    const { exit, stderr } = await strop(args, { cwd: workspace(), env: gitEnv });
    expect(stderr).toMatch(/strop\.yaml:2:\d+: skipped these rules/);
    expect(exit).toBe(0);
  }
  expect(hasRun()).toBe(false);
});

test.each(Object.entries({ ...FETCHED, folder: workspace }))("nor do those of an earlier %s run", async (_, make) => {
  const { files, hasRun } = foreign();
  const cwd = workspace(filesWith("", { "strop.yaml": "version: v1" }));
  const result = await strop(["breaking", "--against", await make(files)], { cwd, env: gitEnv });
  expect({ ...result, hasRun: hasRun() }).toEqual({ exit: 0, stdout: "", stderr: "", hasRun: false });
});

test("nor those of a registry module, though its files are on disk", async () => {
  const { registry, run } = await startRegistry();
  const { files, hasRun } = foreign();
  const { name } = registry.publish("acme/a", files);
  const { stdout } = await run(workspace(), `lint ${name}`);
  expect(stdout).toContain("a.proto:2:1");
  expect(hasRun()).toBe(false);
});

test("the same rules run in a local folder", async () => {
  const { files, hasRun } = foreign();
  expect((await strop(["lint", workspace(files)])).exit).toBe(100);
  expect(hasRun()).toBe(true);
});

// The Action from a copy with nothing installed, as a runner fetches it, and every workflow under actionlint.
import { cpSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { runAction } from "../action/runner.js";
import { workspace } from "../support/cli.js";
import { writeFiles } from "../support/files.mjs";
import { Repo } from "../support/git.js";
import { freshCopy, run } from "./support.js";

test("the first job builds the command, and the next needs no npm", async () => {
  const folder = freshCopy().path;
  const checkout = new Repo(workspace());
  cpSync("fixtures/custom-rules", checkout.path, { recursive: true });
  // Fewer files get no cache.
  for (let index = 0; index < 20; index++)
    writeFiles(checkout.path, {
      [`proto/acme/shop/v1/empty${index}.proto`]: 'syntax = "proto3";\n\npackage acme.shop.v1;\n',
    });
  const cache = workspace();
  const npmCache = workspace();
  async function job(name: string) {
    const env = {
      ...process.env,
      npm_config_cache: npmCache,
      npm_config_loglevel: "notice",
      BUF_CACHE_DIR: workspace(),
    };
    const started = Date.now();
    const { exit, log, summary } = await runAction(checkout, { folder, cache, env, inputs: { breaking: "false" } });
    console.log(`${name} start: ${Date.now() - started} ms`);
    expect(exit, log.join("\n")).toBe(0);
    expect(summary).toContain("✅ Format: passed");
    return log.filter((line) => !line.startsWith("::"));
  }
  expect(await job("Cold")).toEqual([expect.stringMatching(/^added \d+ packages/)]);
  expect(await job("Warm")).toEqual([]);
  expect(readdirSync(cache).map((key) => key.split("-")[1])).toEqual(["build", "results"]);
  expect(readdirSync(folder)).not.toContain("node_modules");
});

test("actionlint passes the manual's workflows, against the Action's inputs, and the project's own", () => {
  const examples = [...readFileSync("docs/ci.md", "utf8").matchAll(/```yaml\n(on:.*?)```/gs)];
  expect(examples.length).toBeGreaterThan(0);
  const workflows = examples.map(([, text], index) => [
    `.github/workflows/example-${index}.yml`,
    text.replaceAll("OWNER/strop@REF", "./"),
  ]);
  const repo = Repo.create({ ...Object.fromEntries(workflows), "action.yml": readFileSync("action.yml", "utf8") });
  cpSync(".github", join(repo.path, ".github"), { recursive: true });
  expect(run("actionlint", [], { cwd: repo.path })).toMatchObject({ exit: 0, output: "" });
});

// Only the user's own workspace, or their --config, may name a program to run.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { tarOf } from "../../support/archives.js";
import { config, plugin, pluginWorkspace, SCHEMA } from "../../support/check-plugins.js";
import { Repo } from "../../support/git.js";
import { listen } from "../../support/http.js";
import { startRegistry } from "../../support/registry/start.js";

const SCRIPT = { rules: [{ id: "ONE", isDefault: true }], annotations: [{ id: "ONE", message: "hello" }] };
const THEIRS = { "buf.yaml": config(), "a.proto": SCHEMA };
const THROUGH_POLICY = config({ plugins: [], policies: [{ policy: "team.yaml" }] });

async function fetchedInputs() {
  const { url } = await listen((_, response) => response.end(tarOf(THEIRS)));
  return ["theirs.tar", `${url}/theirs.tar`, `${Repo.create(THEIRS).url}#format=git`];
}

test("a fetched input that names a plugin fails, and nothing runs", async () => {
  const { run, calls } = pluginWorkspace(SCRIPT, { "theirs.tar": tarOf(THEIRS), "a.proto": SCHEMA });
  for (const input of await fetchedInputs()) {
    for (const args of [["lint"], ["check"], ["breaking", "--against", "."]]) {
      const { exit, stderr } = await run(...args, input);
      expect([exit, stderr]).toEqual([1, expect.stringContaining('will not run the plugin "node"')]);
    }
  }
  expect(calls()).toEqual([]);
});

test("nor does a plugin of a policy inside it, whoever names the policy", async () => {
  const archive = tarOf({ ...THEIRS, "buf.yaml": THROUGH_POLICY, "team.yaml": config() });
  const { run, calls } = pluginWorkspace(SCRIPT, { "theirs.tar": archive });
  expect((await run("lint", "theirs.tar")).stderr).toContain("will not run");
  expect((await run("lint", "theirs.tar", "--config", THROUGH_POLICY)).stderr).toContain("will not run");
  expect(calls()).toEqual([]);
});

test("--config runs the user's plugins on a fetched input", async () => {
  const archive = tarOf({ ...THEIRS, "buf.yaml": config({ plugins: [plugin("theirs.json")] }) });
  const { run } = pluginWorkspace(SCRIPT, { "theirs.tar": archive });
  const result = await run("lint", "theirs.tar", "--config", config({ lint: { use: ["ONE"] } }));
  expect(result).toEqual({ exit: 100, stdout: "<input>:1:1:hello (node)\n", stderr: "" });
});

test("the earlier side's plugins never run", async () => {
  const files = { "new/a.proto": SCHEMA, "old/a.proto": SCHEMA, "old/buf.yaml": config(), "theirs.tar": tarOf(THEIRS) };
  const { run, calls } = pluginWorkspace(SCRIPT, files);
  for (const against of ["old", ...(await fetchedInputs())]) {
    expect((await run("breaking", "new", "--against", against)).exit).toBe(0);
  }
  expect((await run("breaking", "new", "--against", "theirs.tar", "--against-config", config())).exit).toBe(0);
  expect(calls()).toEqual([]);
});

test("a registry module's buf.yaml is not its config", async () => {
  const { registry, run } = await startRegistry();
  registry.publish("acme/theirs", THEIRS);
  const { cwd } = pluginWorkspace(SCRIPT, {});
  expect((await run(cwd, `lint ${registry.host}/acme/theirs`)).exit).toBe(100);
  expect(existsSync(join(cwd, "calls"))).toBe(false);
});

import { expect, test } from "vitest";
import { breaking, lint } from "../../src/library/index.js";
import { config, NODE, pluginWorkspace, SCHEMA } from "../support/check-plugins.js";

const SCRIPT = {
  rules: [
    { id: "STYLE", isDefault: true },
    { id: "BREAK", isDefault: true, type: 2 },
  ],
  annotations: ["STYLE", "BREAK"].map((id) => ({ id, message: "No.", at: ["a.proto", 4, 0] })),
};
const files = { "buf.yaml": config({ lint: { disable_builtin: true } }), "a.proto": SCHEMA };

test("a local workspace's plugins run", async () => {
  const { cwd } = pluginWorkspace(SCRIPT, files);
  const results = await Promise.all([lint(".", { cwd }), breaking(".", { cwd, against: { files } })]);
  expect(results.map(({ diagnostics }) => diagnostics)).toMatchObject([
    [{ type: "STYLE", startLine: 3, plugin: NODE }],
    [{ type: "BREAK", startLine: 3, plugin: NODE }],
  ]);
});

test("files in memory run a plugin only if the config option names it", async () => {
  const { cwd, calls } = pluginWorkspace(SCRIPT, {});
  await expect(lint({ files }, { cwd })).rejects.toThrow("will not run the plugin");
  expect(calls()).toEqual([]);
  expect((await lint({ files }, { cwd, config: files["buf.yaml"] })).diagnostics).toMatchObject([{ type: "STYLE" }]);
});

test("compile errors come before a plugin's failure", async () => {
  const { cwd } = pluginWorkspace(SCRIPT, {
    "buf.yaml": config({ plugins: [{ plugin: "./gone" }] }),
    "a.proto": "message",
  });
  expect((await lint(".", { cwd })).diagnostics).toMatchObject([{ type: "COMPILE" }]);
});

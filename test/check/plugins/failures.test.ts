import { expect, test } from "vitest";
import { config, plugin, pluginWorkspace, SCHEMA } from "../../support/check-plugins.js";

const rules = [{ id: "ONE", isDefault: true }];

function linting(script: object, keys: object = {}) {
  const files = { "buf.yaml": config({ lint: { disable_builtin: true }, ...keys }), "a.proto": SCHEMA };
  return pluginWorkspace({ rules, ...script }, files);
}

test.each([
  [{ faults: { check: { exit: 3, stderr: "out of luck\n" } } }, "it exited with code 3\nout of luck"],
  [{ faults: { check: { stdout: "hi", stderr: "why\n" } } }, 'its answer to check is not PluginRPC: "hi"\nwhy'],
  [{ faults: { "--spec": { stdout: "usage\n" } } }, 'its answer to --spec is not PluginRPC: "usage\\n"'],
  [{ faults: { "--protocol": { stdout: "" } } }, 'its answer to --protocol is not PluginRPC: ""'],
  [{ faults: { "--protocol": { stdout: "2\n" } } }, "it speaks version 2 of PluginRPC, and Strop speaks version 1"],
  [{ error: "bad option" }, "bad option"],
  [{ lacks: "check" }, "its --spec does not offer /buf.plugin.check.v1.CheckService/Check"],
  [{ pageSize: 0 }, "the pages of its ListRules go round in a circle"],
  [{ rules: [...rules, ...rules] }, "it lists ONE twice"],
  [{ rules: [{ id: "ONE", categories: ["NONE"] }] }, "ONE refers to NONE, which the plugin does not list"],
  [
    { annotations: [{ id: "ONE", at: ["z.proto"], always: true }] },
    'it reported a finding in "z.proto", a file it was not given',
  ],
])("%j fails", async (script, cause) => {
  const stderr = `Failure: buf.yaml:1:28: plugin "node": ${cause}\n`;
  expect(await linting(script).run("lint")).toEqual({ exit: 1, stdout: "", stderr });
});

test.each([
  [{ plugin: "no-such-plugin" }, "there is no such program in PATH"],
  [{ plugin: "./tools/bin/plugin" }, "there is no executable file at that path"],
  [{ plugin: "none.wasm" }, "there is no such file"],
  [{ plugin: "127.0.0.1:9/acme/plugin:v1" }, "neither a file nor pinned in buf.lock"],
  [plugin("p.json", { off: false }), 'its option "off" is empty, false or zero'],
  [plugin("p.json", { map: { a: 1 } }), 'its option "map" must be text, a number, true or a list'],
  [plugin("p.json", { mixed: [1, "a"] }), 'its option "mixed" lists values of different types'],
])("%j is refused", async (entry, cause) => {
  const { exit, stderr } = await linting({}, { plugins: [entry] }).run("lint");
  expect([exit, stderr]).toEqual([1, expect.stringContaining(cause)]);
});

test("compile errors come before a missing plugin", async () => {
  const { run } = pluginWorkspace({}, { "buf.yaml": config({ plugins: [{ plugin: "none" }] }), "a.proto": "message" });
  expect((await run("lint")).exit).toBe(100);
});

test("a plugin that hangs is named at --timeout", async () => {
  const { exit, stderr } = await linting({ faults: { "--protocol": { hangs: true } } }).run("lint", "--timeout", "1s");
  expect([exit, stderr]).toEqual([1, expect.stringMatching(/timed out.*\n.*plugin "node": it was still running/)]);
});

test("the standard error of a plugin that succeeds is passed on", async () => {
  const result = await linting({ faults: { check: { stderr: "note\n" } } }).run("lint");
  expect(result).toEqual({ exit: 0, stdout: "", stderr: "note\n" });
});

test("an ID belongs to one plugin, and a built-in one needs disable_builtin", async () => {
  const twice = await linting({}, { plugins: [plugin(), plugin()] }).run("lint");
  expect(twice.stderr).toContain('has IDs that "node" has too: ONE');
  const script = { rules: [{ id: "FILE_NO_DELETE", isDefault: true }] };
  expect((await linting(script, { lint: {} }).run("lint")).stderr).toContain("lint.disable_builtin: FILE_NO_DELETE");
  expect((await linting(script).run("lint")).exit).toBe(0);
});

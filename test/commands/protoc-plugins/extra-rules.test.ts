import { expect, test } from "vitest";
import { config, NODE, PLUGIN_SCRIPT, pluginWorkspace, SCHEMA } from "../../support/check-plugins.js";
import { workspace } from "../../support/cli.js";
import { check, protoc, using } from "./run-protoc.js";

test("plugin_overrides replaces a check plugin's program, and keeps its arguments", () => {
  const script = {
    rules: [
      { id: "STYLE", isDefault: true },
      { id: "BREAK", isDefault: true, type: 2 },
    ],
    annotations: ["STYLE", "BREAK"].map((id) => ({ id, message: "No.", at: ["a.proto", 4, 0] })),
  };
  const bufYaml = config({
    lint: { disable_builtin: true },
    plugins: [{ plugin: ["house", PLUGIN_SCRIPT, "p.json"] }],
  });
  const { cwd } = pluginWorkspace(script, { "buf.yaml": bufYaml, "a.proto": SCHEMA });
  protoc(cwd, "-oearlier.binpb", "a.proto");
  const plugin_overrides = { house: NODE };
  expect(check("lint", cwd, { plugin_overrides }, "a.proto").findings).toEqual(["a.proto:3:STYLE"]);
  const compared = check("breaking", cwd, { plugin_overrides, against_input: "earlier.binpb" }, "a.proto");
  expect(compared.findings).toEqual(["a.proto:3:BREAK"]);
});

test("a custom rule runs, and sees options with source retention", () => {
  const cwd = workspace({
    "strop.yaml": "version: v1\nrules: [./rule.js]",
    "rule.js": `export default { id: "NO_DRAFT", purpose: "x", message: (m, { report }) => { if (m.option("draft")) report({ message: "x" }); } };`,
    "a.proto": `syntax = "proto3"; import "google/protobuf/descriptor.proto";
      extend google.protobuf.MessageOptions { bool draft = 5000 [retention = RETENTION_SOURCE]; }
      message M { option (draft) = true; }`,
  });
  expect(check("lint", cwd, using("NO_DRAFT"), "a.proto").findings).toEqual(["a.proto:3:NO_DRAFT"]);
});

import { expect, test } from "vitest";
import { strop, workspace } from "../support/cli.js";

const plugin = (keys) => ({ "buf.gen.yaml": `version: v2\nplugins: [{${keys}, out: gen}]` });

test.each([
  [plugin("name: es"), /"name".* v1 key.*"local: protoc-gen-es"/],
  [plugin("plugin: java"), /v1 key.*"protoc_builtin: java"/],
  [plugin("plugin: example.com/acme/go"), /v1 key.*"remote: example.com\/acme\/go"/],
  [plugin("name: x, path: [go, run]"), /v1 key.*"local: \[go, run\]"/],
  [plugin("locl: x"), /did you mean "local"/],
  [{ "buf.gen.yaml": "version: v2\nmanaged: {go_package_prefix: {default: x}}" }, /v1 key.*config migrate/],
  [{ "buf.gen.yaml": "version: v2\nmanaged: {disable: [{pth: x}]}" }, /did you mean "path"/],
  [{ "buf.gen.yaml": "version: v1\nplugins: [{local: x, out: gen}]" }, /v2 key, and this file is v1/],
  [{ "buf.yaml": "version: v2\nbuild: {}" }, /buf.yaml:2:1: .*v1 key/],
  [{ "buf.lock": "" }, /buf.lock: the file is empty/],
  [{ "buf.lock": "# Generated.\n" }, /buf.lock: the file is empty/],
  [{ "strop.yaml": "" }, /strop.yaml.*the file is empty/],
])("names the cause for %j", async (files, message) => {
  const cwd = workspace({ "buf.yaml": "version: v2", "a.proto": "", ...files });
  expect(await strop([files["buf.gen.yaml"] ? "generate" : "build", "--offline"], { cwd })).toMatchObject({
    exit: 1,
    stderr: expect.stringMatching(message),
  });
});

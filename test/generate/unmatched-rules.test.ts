import { expect, test } from "vitest";
import { strop, workspace } from "../support/cli.js";
import { script } from "./support.js";

const FILES = {
  "buf.yaml": "version: v2\nmodules: [{path: proto, name: example.com/acme/zoo}]\n",
  "proto/zoo/a.proto": 'syntax = "proto3"; package zoo; message A { int64 id = 1; }',
  "proto/farm/b.proto": 'syntax = "proto3"; package farm;',
};

async function warnings(rule: object, ...args: string[]) {
  const template = JSON.stringify({
    version: "v2",
    managed: { enabled: true, disable: [rule] },
    plugins: [script("")],
  });
  const { exit, stderr } = await strop(["generate", "--template", template, ...args], { cwd: workspace(FILES) });
  expect(exit).toBe(0);
  return stderr;
}

test.each([
  [
    { module: "example.com/acme/zo" },
    'module "example.com/acme/zo" matches nothing; did you mean "example.com/acme/zoo"?',
  ],
  [{ path: "proto/zoo" }, 'path "proto/zoo" matches nothing; "path" is as imports write it'],
  [{ field: "A.id" }, 'field "A.id" matches nothing; "field" is a full name'],
  [{ path: "farm", field: "zoo.A.id" }, 'path "farm" and field "zoo.A.id" matches nothing'],
])("the managed rule %j is named", async (rule, warning) => {
  expect(await warnings(rule)).toContain(warning);
});

test("a rule that matches is not named, nor one for files that --path leaves out", async () => {
  expect(await warnings({ module: "example.com/acme/zoo", path: "zoo", field: "zoo.A.id" })).toBe("");
  expect(await warnings({ path: "farm" }, "--path", "proto/zoo")).toBe("");
});

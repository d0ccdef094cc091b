import { expect, test } from "vitest";
import { buildInput } from "../../src/engine/inputs.js";
import { workspace } from "../support/cli.js";

const CONFIG = "version: v2\nmodules: [{path: a, lint: {use: [BASIC]}}, {path: b, name: x.y/acme/b}, {path: c}]\n";
const importing = (path) => `syntax = "proto3";\nimport "${path}";`;
const build = (input, files) => buildInput(input, { cwd: workspace({ "buf.yaml": CONFIG, ...files }) });
const errors = (input, files) =>
  build(input, files).then(
    () => [],
    ({ diagnostics }) => diagnostics.map(({ span, message }) => `${span.startLine}: ${message}`),
  );

test("other modules supply imports, and only what is imported is compiled", async () => {
  const { schema, modules } = await build("a", {
    "a/a.proto": importing("b.proto"),
    "b/b.proto": "",
    "b/bad.proto": "}",
  });
  expect(schema.files).toMatchObject([
    { path: "b.proto", isImport: true, module: { registry: "x.y", owner: "acme", name: "b" } },
    { path: "a.proto", isImport: false, module: undefined },
  ]);
  expect(modules).toMatchObject([{ lint: { use: [{ id: "BASIC" }] }, targets: [{ path: "a.proto" }] }]);
});

test("an import that two modules could supply is an error at the import", async () => {
  const found = await errors("a", { "a/a.proto": importing("x.proto"), "b/x.proto": "", "c/x.proto": "" });
  expect(found).toEqual([expect.stringMatching(/^2: the import path "x.proto" is ambiguous/)]);
});

test.each(["../b/b.proto", "./near.proto", "notes.txt"])("%s cannot be imported", async (path) => {
  const files = { "a/a.proto": importing(path), "b/b.proto": "", "a/near.proto": "", "a/notes.txt": "" };
  expect(await errors("a/a.proto", files)).toEqual([expect.stringContaining(path)]);
});

test("a missing import mentions deps only when there are some", async () => {
  const files = { "a/a.proto": importing("acme/money.proto") };
  expect(await errors("a", files)).toEqual([expect.not.stringContaining("deps")]);
  expect(await errors("a", { ...files, "buf.yaml": `${CONFIG}deps: [127.0.0.1:9/acme/money]` })).toEqual([
    expect.stringContaining('no buf.lock pins 127.0.0.1:9/acme/money; run "strop dep update"'),
  ]);
});

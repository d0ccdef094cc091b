import { expect, test } from "vitest";
import { config, pluginWorkspace } from "../../support/check-plugins.js";

const schema = (name, pkg = "a", imports = "") => `syntax = "proto3"; package ${pkg}; ${imports}\nmessage ${name} {}`;
const SAME = {
  "a.proto": schema("A", "a", 'import "google/protobuf/any.proto";'),
  "b.proto": schema("B"),
  "u.proto": schema("U", "u.v1alpha1"),
};
const at = (name) => name && [name === "any" ? "google/protobuf/any.proto" : `${name}.proto`, 4, 0];
const ANNOTATIONS = ["/gone", "a/any", "a/b", "a/u", "b/a"].map((message) => {
  const [now, before] = message.split("/");
  return { id: "BREAK", message, at: at(now) || undefined, was: at(before) };
});

function comparing(breaking: object = {}) {
  const sides = ["new", "old"].flatMap((side) => Object.entries(SAME).map(([path, text]) => [`${side}/${path}`, text]));
  return pluginWorkspace(
    { rules: [{ id: "BREAK", type: 2 }], annotations: ANNOTATIONS },
    {
      ...Object.fromEntries(sides),
      "old/gone.proto": schema("Gone"),
      "new/buf.yaml": config({ breaking: { use: ["BREAK"], ...breaking } }),
    },
  );
}

test("a plugin gets both sides whole, unchanged files included", async () => {
  const { run, requests } = comparing();
  const { exit, stdout } = await run("breaking", "new", "--against", "old");
  const names = (files) => files.map(({ name, isImport }) => (isImport ? `(${name})` : name)).join(" ");
  expect(requests().map(({ files, against }) => [names(files), names(against)])).toEqual([
    [
      "(google/protobuf/any.proto) a.proto b.proto u.proto",
      "(google/protobuf/any.proto) a.proto b.proto gone.proto u.proto",
    ],
  ]);
  expect(exit).toBe(100);
  expect(stdout).toMatch(/^<input>:1:1:\/gone \(node\)\nnew.a\.proto:2:1:a\/any \(node\)\n/);
});

test.each([
  [{ ignore: ["b.proto", "gone.proto"] }, [], "a/any a/u"],
  [{ ignore_only: { BREAK: ["b.proto"] } }, [], "/gone a/any a/u"],
  [{ ignore_unstable_packages: true }, [], "/gone a/any a/b b/a"],
  [{}, ["--exclude-imports"], "/gone a/b a/u b/a"],
])("%j %j applies to both sides", async (breaking, flags, expected) => {
  const { stdout } = await comparing(breaking).run("breaking", "new", "--against", "old", ...flags);
  expect(stdout.match(/\w*\/\w+(?= \()/g)?.join(" ")).toBe(expected);
});

test("a baseline accepts a plugin's breaks", async () => {
  const { run } = comparing();
  await run("breaking", "new", "--against", "old", "--update-baseline");
  const passed = { exit: 0, stdout: "", stderr: "" };
  expect(await run("check", "new", "--against", "old", "--skip-lint", "--skip-format")).toEqual(passed);
});

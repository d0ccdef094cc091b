import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { tarOf } from "../../../support/archives.js";
import { CLEAN, config, NAME, project, proto } from "./support.js";

const NAMES = config("MESSAGE_PASCAL_CASE");

test("records findings, and then fails only on new ones", async () => {
  const { run, text, write } = project({ "buf.yaml": NAMES, "a.proto": proto("message zed {} message bad {}") });
  expect(await run("lint", "--update-baseline")).toEqual({
    ...CLEAN,
    stderr: `${NAME}: 2 lint entries (2 added, 0 dropped)\n`,
  });
  expect(text().replace(/^#.*\n/, "")).toBe(
    "version: v1\nlint:\n" +
      "  - rule: MESSAGE_PASCAL_CASE\n    element: p.bad\n    file: a.proto\n" +
      "  - rule: MESSAGE_PASCAL_CASE\n    element: p.zed\n    file: a.proto\n",
  );
  write("a.proto", proto("\n\nmessage bad {}"));
  write("b.proto", proto("message zed {}"));
  expect(await run("lint")).toEqual(CLEAN);
  write("b.proto", proto("message zed {} message worse {}"));
  expect(await run("lint")).toEqual({
    exit: 100,
    stdout: expect.stringMatching(/^b\.proto:3:24:.*worse.*\n$/),
    stderr: "",
  });
});

const imports = (...names) => names.map((name) => `import "google/protobuf/${name}.proto";`).join("");
const rpcs = (request, response) =>
  `message A {} message B {} message C {} service S { rpc X(A) returns (B); rpc Y(${request}) returns (${response}); }`;
test.each([
  ["IMPORT_USED", imports("any"), imports("empty", "any"), 1],
  ["RPC_REQUEST_RESPONSE_UNIQUE", rpcs("A", "C"), rpcs("A", "B"), 2],
  ["ENUM_VALUE_PREFIX", "enum A { X = 0; }", "enum B { X = 0; }", 1],
])("tells the findings of %s apart", async (rule, before, after, count) => {
  const { run, write } = project({ "buf.yaml": config(rule), "a.proto": proto(before) });
  await run("lint", "--update-baseline");
  expect(await run("lint")).toEqual(CLEAN);
  write("a.proto", proto(after));
  expect((await run("lint")).stdout.match(/\n/g)).toHaveLength(count);
});

test("tells equal names in different modules apart", async () => {
  const { run } = project({
    "buf.yaml": config("MESSAGE_PASCAL_CASE", "[{path: a}, {path: b}]"),
    "a/a.proto": proto("message bad {}"),
    "b/b.proto": proto("message bad {}"),
  });
  await run("lint", "a", "--update-baseline");
  expect([await run("lint", "a"), await run("lint", "b")]).toMatchObject([CLEAN, { exit: 100, stderr: "" }]);
});

test("mentions stale entries, and drops them on update", async () => {
  const { run, write, elements } = project({ "buf.yaml": NAMES, "a.proto": proto("message x {} message y {}") });
  await run("lint", "--update-baseline");
  write("a.proto", proto("message y {}"));
  expect(await run("lint")).toEqual({
    ...CLEAN,
    stderr: expect.stringMatching(/1 stale lint entry.*MESSAGE_PASCAL_CASE p\.x/),
  });
  await run("lint", "--update-baseline");
  expect(elements()).toEqual(["p.y"]);
});

test.each([
  [["--path=a/x"], ["p.b", "p.y"]],
  [["--exclude-path=a/y,b/z"], ["p.b", "p.y"]],
  [["a"], ["p.b"]],
  [["a/y/y.proto"], ["p.b", "p.x"]],
  [["a/x/x.proto", "b/z/b.proto"], ["p.y"]],
  [[], []],
])("a run with %j leaves the other entries alone", async (args, left) => {
  const paths = { x: "a/x/x.proto", y: "a/y/y.proto", b: "b/z/b.proto" };
  const files = Object.fromEntries(Object.entries(paths).map(([name, path]) => [path, proto(`message ${name} {}`)]));
  const { run, write, elements } = project({
    "buf.yaml": config("MESSAGE_PASCAL_CASE", "[{path: a}, {path: b}]"),
    ...files,
  });
  await run("lint", "--update-baseline");
  expect(await run("lint", ...args)).toEqual(CLEAN);
  for (const path of Object.values(paths)) write(path, proto(""));
  await run("lint", ...args, "--update-baseline");
  expect(elements()).toEqual(left);
});

test("a finding that needs a file left out of the run is not stale", async () => {
  const files = { "a.proto": proto('option go_package = "a";'), "b.proto": proto("") };
  const { run, elements } = project({ "buf.yaml": config("PACKAGE_SAME_GO_PACKAGE"), ...files });
  await run("lint", "--update-baseline");
  expect(await run("lint", "a.proto")).toEqual(CLEAN);
  await run("lint", "a.proto", "--update-baseline");
  expect(elements()).toEqual(["a.proto", "b.proto"]);
});

test("never records a compile error", async () => {
  const { cwd, run } = project({ "buf.yaml": NAMES, "a.proto": proto("message bad { X x = 1; }") });
  expect((await run("lint", "--update-baseline")).exit).toBe(100);
  expect(existsSync(join(cwd, NAME))).toBe(false);
});

test("applies to the workspace's image, and to an archive that it cannot update", async () => {
  const files = { "buf.yaml": config("MESSAGE_PASCAL_CASE", "[{path: a}]"), "a/a.proto": proto("message bad {}") };
  const { cwd, run, text } = project(files);
  await run("lint", "--update-baseline");
  await run("build", "-o", "image.binpb");
  writeFileSync(join(cwd, "w.tar"), tarOf({ ...files, [NAME]: text() }));
  expect([await run("lint", "image.binpb"), await run("lint", "w.tar")]).toEqual([CLEAN, CLEAN]);
  expect(await run("lint", "w.tar", "--update-baseline")).toMatchObject({
    exit: 1,
    stderr: expect.stringMatching(/archive/),
  });
});

import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { AGAINST, CLEAN, config, NAME, project, proto, sides } from "./support.js";

test.each([
  ["message M { int32 a = 1; }", "message M { string a = 1; }"],
  ["message M { int32 a = 1; }", "message M { int32 b = 1; }"],
  ["message M { int32 a = 1; }", "message M { reserved 1; }"],
  ["message M { int32 a = 1; }", "message N { int32 a = 1; }"],
  ["enum E { A = 0; }", "enum E { B = 0; }"],
  ["message R {} service S { rpc A(R) returns (R); }", "message R {} service S {}"],
  ['option go_package = "a";', 'option go_package = "b";'],
  [
    { "a.proto": "message M {}", "b.proto": "" },
    { "a.proto": "", "b.proto": "message M {}" },
  ],
  [{ "a.proto": "", "b.proto": "" }, ""],
])("the entry for %j to %j is stale when undone, and not when merged", async (old, now) => {
  const first = sides(old, now);
  await first.run(...AGAINST, "--update-baseline");
  const [undone, merged] = [sides(old, old), sides(now, now)];
  for (const { write } of [undone, merged]) write(NAME, first.text());

  expect((await undone.run(...AGAINST)).stderr).toMatch(/stale.*--prune-baseline/);
  await undone.run(...AGAINST, "--update-baseline");
  expect(undone.elements("breaking")).toEqual([]);

  expect(await merged.run(...AGAINST)).toEqual(CLEAN);
  await merged.run(...AGAINST, "--update-baseline");
  expect(merged.text()).toBe(first.text());
  await merged.run(...AGAINST, "--prune-baseline");
  expect(merged.elements("breaking")).toEqual([]);
});

test("a deleted number is remembered until it is reserved", async () => {
  const first = sides("message M { int32 a = 1; }", "message M {}");
  await first.run(...AGAINST, "--update-baseline");
  const { run, write, elements } = sides("message M {}", "message M { string b = 1; }");
  write(NAME, first.text());
  expect(await run(...AGAINST)).toEqual({
    ...CLEAN,
    stderr: expect.stringMatching(/"M.b" \(1\) has the number of the int32 "p.M.a"/),
  });
  await run(...AGAINST, "--prune-baseline");
  expect(elements("breaking")).toEqual(["p.M.a"]);
  write("a.proto", proto("message M { reserved 1; }"));
  await run(...AGAINST, "--prune-baseline");
  expect(elements("breaking")).toEqual([]);
});

const RULES = config("MESSAGE_PASCAL_CASE, IMPORT_USED");
const linted = (body) => project({ "buf.yaml": RULES, "a.proto": proto(body) });

test("pruning drops what is mended, accepts nothing, and makes no file", async () => {
  const { cwd, run, write, elements } = linted("message a {} message b {}");
  expect((await run("lint", "--prune-baseline")).exit).toBe(100);
  expect(existsSync(join(cwd, NAME))).toBe(false);
  await run("lint", "--update-baseline");
  write("a.proto", "}");
  await run("lint", "--prune-baseline");
  expect(elements()).toEqual(["p.a", "p.b"]);
  write("a.proto", proto("message b {} message c {}"));
  expect(await run("lint", "--prune-baseline")).toMatchObject({ exit: 100, stdout: expect.stringContaining('"c"') });
  expect(elements()).toEqual(["p.b"]);
});

test.each(["\n", "\r\n"])("pruning mends a conflict, and other commands say so (%j)", async (lineEnd) => {
  const { run, write, text } = linted("message a {} message b {} message c {}");
  const rule = "  - rule: MESSAGE_PASCAL_CASE";
  const lines = [
    ...["version: v1", "lint:", rule, "    element: p.a", "    reason: Shared.", rule],
    ...["<<<<<<< HEAD", "    element: p.b", "    reason: Ours.", "||||||| base", "    element: p.gone"],
    ...["=======", "    element: p.c", "    reason: Theirs.", ">>>>>>> topic", ""],
  ];
  write(NAME, lines.join(lineEnd));
  for (const args of [["lint"], ["check"], ["lint", "--update-baseline"]]) {
    expect(await run(...args)).toMatchObject({ exit: 1, stderr: expect.stringMatching(/:7:1: .*conflict.*--prune/) });
  }
  expect((await run("lint", "--prune-baseline")).exit).toBe(0);
  expect(parse(text()).lint.map(({ element, reason }) => `${element} ${reason}`)).toEqual([
    ...["p.a Shared.", "p.b Ours.", "p.c Theirs."],
  ]);
});

test("--statistics counts accepted findings, and --no-baseline shows and fixes them", async () => {
  const unused = 'import "google/protobuf/empty.proto";';
  const { cwd, run, write } = linted(`${unused}\nmessage a {}`);
  await run("lint", "--update-baseline");
  write("a.proto", proto(`${unused}\nmessage a {} message b {}`));
  expect(await run("lint", "--statistics")).toEqual({
    exit: 100,
    stdout:
      "failing  warnings  accepted  fixable  rule\n" +
      "      1         0         1        2  MESSAGE_PASCAL_CASE\n" +
      "      0         0         1        1  IMPORT_USED\n",
    stderr: "",
  });
  expect((await run("lint", "--no-baseline")).stdout.trim().split("\n")).toHaveLength(3);
  await run("lint", "--no-baseline", "--fix");
  expect(readFileSync(join(cwd, "a.proto"), "utf8")).not.toContain("import");
  expect((await run("lint", "--no-baseline", "--update-baseline")).exit).toBe(1);
});

import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { strop, workspace } from "../../support/cli.js";
import { compareWith, filesWith, HEADER, messagesOf, rule } from "../../support/custom-rules.js";

const breaking = (members: string) => rule(`kind: "breaking", ${members}`);
const schema = (text: string) => ({ "a.proto": HEADER + text });

test("every callback sees an unchanged file, but no map entry", async () => {
  const kinds = ["file", "message", "field", "enum", "enumValues", "service", "method"];
  const callbacks = kinds.map((kind) => `${kind}(a, b, c) { c.report({ message: "${kind} " + (a[0] ?? a).name }); }`);
  const same = schema("message M { map<int32, M> m = 1; }\nenum E { Z = 0; }\nservice S { rpc R(M) returns (M); }");
  expect(messagesOf(await compareWith(breaking(callbacks.join()), same, same))).toEqual([
    "file undefined",
    "message M",
    "field m",
    "enum E",
    "enumValues Z",
    "service S",
    "method R",
  ]);
});

test("a deletion is reported at what is left around it", async () => {
  const module = breaking(`previous(old, { current, report }) {
    if (old.kind === "message" && !current.find("message", old.fullName)) report({ message: old.name });
  }`);
  const before = { ...schema("message M { message Inner {} }"), "b.proto": `${HEADER}message B {}` };
  expect((await compareWith(module, before, schema("message M {}"))).stdout).toBe("<input>:1:1:B\na.proto:3:1:Inner\n");
});

test("a report cannot point into the previous schema", async () => {
  const module = breaking('file(old, _, c) { c.report({ message: "x", element: old }); }');
  expect((await compareWith(module, schema(""), schema(""))).stderr).toContain('"element" to be of the current schema');
});

const RENAMES = breaking(`hurts: ["json"], field(a, b, c) {
  if (a.name !== b.name) c.report({ message: b.name, before: a.name, after: b.name, advice: "Keep it." });
}`);
const named = (name: string) => schema(`message M { int32 ${name} = 1; }`);

test("it obeys ignore_only", async () => {
  const config = "version: v2\nbreaking: {use: [WIRE], ignore_only: {MINE: [a.proto]}}";
  expect((await compareWith(RENAMES, named("x"), named("y"))).exit).toBe(100);
  expect((await compareWith(RENAMES, named("x"), { ...named("y"), "buf.yaml": config })).exit).toBe(0);
});

test("a baseline accepts one break, and not the next", async () => {
  const cwd = workspace(filesWith(RENAMES, named("y")));
  const args = ["breaking", "--against", workspace(named("x"))];
  await strop([...args, "--update-baseline"], { cwd });
  expect((await strop(args, { cwd })).exit).toBe(0);
  writeFileSync(join(cwd, "a.proto"), named("z")["a.proto"]);
  const { exit, stdout } = await strop([...args, "--error-format", "pretty"], { cwd });
  expect(exit).toBe(100);
  expect(stdout).toContain("Breaks JSON. Keep it.");
});

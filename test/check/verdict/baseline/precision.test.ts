import { expect, test } from "vitest";
import { VALIDATE_FILES } from "../../../support/protovalidate.js";
import { CLEAN, config, NAME, project, proto } from "./support.js";

const validated = (rules) =>
  proto(`import "buf/validate/validate.proto"; message M { string f = 1 [(buf.validate.field) = {${rules}}]; }`);
const validating = (rules) =>
  project({ ...VALIDATE_FILES, "buf.yaml": config("PROTOVALIDATE"), "a.proto": validated(rules) });

test.each([
  ["string: {min_len: 2, max_len: 2}", "string: {min_len: 3, max_len: 2}"],
  ['string: {prefix: "abc", max_len: 2}', 'string: {prefix: "abc", max_len: 2, not_contains: "b"}'],
  ['cel: {id: "a b", expression: "true"}', 'cel: {id: "a b", expression: "1"}'],
  ['cel: {id: "a", expression: "x"}', 'cel: {id: "a", expression: "y"}'],
])("accepting %s does not accept %s", async (accepted, other) => {
  const { run, write } = validating(accepted);
  await run("lint", "--update-baseline");
  expect(await run("lint")).toEqual(CLEAN);
  write("a.proto", validated(other));
  expect(await run("lint")).toMatchObject({ exit: 100 });
});

test("an entry that names only an option accepts its faults, and an update spells them out", async () => {
  const { run, write, text } = validating('string: {prefix: "abc", max_len: 2, not_contains: "b"}');
  const entry = "{rule: PROTOVALIDATE, element: p.M.f, detail: buf.validate.field.string.prefix, reason: Later.}";
  write(NAME, `version: v1\nlint: [${entry}]`);
  expect(await run("lint")).toEqual(CLEAN);
  await run("lint", "--update-baseline");
  expect(text().match(/detail: .*|reason: .*/g)).toEqual([
    ...["detail: buf.validate.field.string.prefix, conflicts with not_contains", "reason: Later."],
    ...["detail: buf.validate.field.string.prefix, longer than max_len", "reason: Later."],
  ]);
});

test("a limited lint keeps the entry of an element that moved out of it", async () => {
  const files = { "buf.yaml": config("MESSAGE_PASCAL_CASE"), "a.proto": proto("message moved {} message gone {}") };
  const { run, write, elements } = project(files);
  await run("lint", "--update-baseline");
  write("a.proto", proto(""));
  write("b.proto", proto("message moved {}"));
  await run("lint", "--path=a.proto", "--update-baseline");
  expect(elements()).toEqual(["p.moved"]);
});

test("a limited comparison keeps the entry of an element that moved into it", async () => {
  const { run, write, elements } = project(
    {
      "old/a.proto": proto("message Moved { int32 f = 1; }"),
      "old/b.proto": proto("message Mended { int32 f = 1; }"),
      "new/buf.yaml": "{version: v2, breaking: {use: [FIELD_SAME_TYPE]}}",
      "new/b.proto": proto("message Moved { bool f = 1; } message Mended { bool f = 1; }"),
    },
    "new",
  );
  await run("breaking", "--against=../old", "--update-baseline");
  write("b.proto", proto("message Moved { bool f = 1; } message Mended { int32 f = 1; }"));
  await run("breaking", "--against=../old", "--path=b.proto", "--update-baseline");
  expect(elements("breaking")).toEqual(["p.Moved.f"]);
});

test("Strop's files in a module's folder are mentioned", async () => {
  const { run } = project({
    "buf.yaml": config("MESSAGE_PASCAL_CASE", "[{path: m}]"),
    ...{ "m/a.proto": proto(""), "m/strop.yaml": "", [`m/${NAME}`]: "" },
  });
  const { exit, stderr } = await run("check");
  expect([exit, stderr.match(/strop\S+(?= is ignored)/g)]).toEqual([100, ["strop.yaml", NAME]]);
});

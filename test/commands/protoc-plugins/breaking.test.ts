import { expect, test } from "vitest";
import { strop, workspace } from "../../support/cli.js";
import { check } from "./run-protoc.js";

const version = (folder: string, type: string) => ({
  [`${folder}/a.proto`]: `syntax = "proto3"; import "b.proto"; message A { optional ${type} x = 1; B b = 2; }`,
  [`${folder}/b.proto`]: `edition = "2023"; message B { ${type} y = 1; }`,
});
const [GONE, IN_A, IN_B] = [":1:FILE_NO_DELETE", "a.proto:1:FIELD_SAME_TYPE", "b.proto:1:FIELD_SAME_TYPE"];

async function versions() {
  const cwd = workspace({
    ...version("old", "int32"),
    ...version("new", "string"),
    "old/c.proto": "",
    "new/d.proto": "",
  });
  await strop(["build", "old", "-o", "all.binpb"], { cwd });
  await strop(["build", "old", "--path", "old/a.proto", "-o", "a.json"], { cwd });
  return cwd;
}

test.each([
  [{ against_input: "all.binpb" }, "a.proto", [GONE, IN_A, IN_B]],
  [{ against_input: "old", against_input_config: { version: "v1" } }, "a.proto", [GONE, IN_A, IN_B]],
  [{ against_input: "all.binpb", limit_to_input_files: true }, "a.proto", [IN_A, IN_B]],
  [{ against_input: "all.binpb", limit_to_input_files: true, exclude_imports: true }, "a.proto", [IN_A]],
  // The earlier image has b.proto only as an import.
  [{ against_input: "a.json", limit_to_input_files: true, exclude_imports: true }, "b.proto", [IN_B]],
  [
    { against_input: "all.binpb", input_config: { version: "v2", breaking: { use: ["FILE_NO_DELETE"] } } },
    "a.proto",
    [GONE],
  ],
])("%j on %s", async (parameters, file, findings) => {
  expect(check("breaking", await versions(), parameters, "-Inew", file)).toMatchObject({ status: 1, findings });
});

test("passes what has not changed", async () => {
  const result = check("breaking", await versions(), { against_input: "all.binpb" }, "-Iold", "a.proto", "c.proto");
  expect(result).toMatchObject({ status: 0, stderr: "" });
});

test("passes a new file, with a warning", async () => {
  const parameters = { against_input: "all.binpb", limit_to_input_files: true };
  const { status, stderr } = check("breaking", await versions(), parameters, "-Inew", "d.proto");
  expect([status, stderr]).toEqual([0, expect.stringContaining("nothing was compared")]);
});

test.each([
  [{}, /against_input/],
  [{ against_input: "" }, /must name the earlier version/],
  [{ against_input: "gone.binpb" }, /gone.binpb: no such file/],
])("refuses %j", (parameters, message) => {
  const { status, stderr } = check("breaking", workspace({ "a.proto": 'syntax = "proto3";' }), parameters, "a.proto");
  expect([status, stderr]).toEqual([1, expect.stringMatching(message)]);
});

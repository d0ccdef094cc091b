import { expect } from "vitest";
import { strop, workspace } from "../../support/cli.js";
import { filesIn } from "../../support/files.mjs";
import { VALIDATE_FILES } from "../../support/protovalidate.js";

export const UNSAFE = ["--fix", "--unsafe-fixes"];

export function bufYaml(rules, more = "") {
  return `version: v2\nlint:\n  use: [${rules}]\n${more}`;
}

/** Fixes some files, or one called a.proto, and checks that a second run has nothing to do. */
export async function fix(rules, input, args = UNSAFE) {
  const cwd = workspace({ "buf.yaml": bufYaml(rules), ...(typeof input === "string" ? { "a.proto": input } : input) });
  const result = await strop(["lint", ...args], { cwd });
  const files = filesIn(cwd);
  const again = await strop(["lint", ...args], { cwd });
  expect([again.exit, again.stdout, filesIn(cwd)]).toEqual([result.exit, result.stdout, files]);
  return { ...result, cwd, files, text: files["a.proto"] };
}

/** In the templates, `«old|new»` marks each thing that must change. Nothing else may. */
export async function expectFixes(rules, input, args = UNSAFE) {
  const templates = typeof input === "string" ? { "a.proto": input } : input;
  const side = (which) =>
    Object.fromEntries(
      Object.entries(templates).map((entry) => entry.map((text) => text.replace(/«([^|]*)\|([^»]*)»/g, which))),
    );
  const result = await fix(rules, side("$1"), args);
  expect(result.files, result.stderr + result.stdout).toEqual({ "buf.yaml": bufYaml(rules), ...side("$2") });
  return result;
}

/** As much of the annotations that hold names in strings as the tests use. `note` is an option that Strop does not know. */
export const ANNOTATIONS = {
  ...VALIDATE_FILES,
  "google/api.proto": `package google.api; import "google/protobuf/descriptor.proto";
    message HttpRule { optional string get = 1; optional string body = 2; repeated HttpRule additional_bindings = 3; }
    message ResourceDescriptor { optional string name_field = 1; }
    extend google.protobuf.MethodOptions { optional HttpRule http = 5000; }
    extend google.protobuf.MessageOptions { optional ResourceDescriptor resource = 5000; optional string note = 5001; }`,
  "google/operations.proto": `package google.longrunning; import "google/protobuf/descriptor.proto";
    message OperationInfo { optional string response_type = 1; optional string metadata_type = 2; }
    extend google.protobuf.MethodOptions { optional OperationInfo operation_info = 5001; }`,
};

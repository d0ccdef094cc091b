import { expect, test } from "vitest";
import { sarifReport } from "../../../src/check/report/sarif.js";
import { strop, workspace } from "../../support/cli.js";

const schema = (name: string) => `syntax = "proto3"; package ${name}; message M {}`;

test.each([
  ["{version: v2, modules: [{path: one}, {path: two}]}", "two/", "api/two/b/gone.proto"],
  ["{version: v1beta1, build: {roots: [two]}}", "two/", "api/two/b/gone.proto"],
  ["{version: v1}", "", "api/b/gone.proto"],
])("under %s, a deleted file is placed where it was", async (config, root, path) => {
  const kept = { "buf.yaml": config, "one/a.proto": schema("a"), [`${root}b/kept.proto`]: schema("b") };
  const against = workspace({ ...kept, [`${root}b/gone.proto`]: schema("c") });
  const cwd = workspace(Object.fromEntries(Object.entries(kept).map(([name, text]) => [`api/${name}`, text])));
  const report = async (format: string) =>
    JSON.parse((await strop(["breaking", "api", "--against", against, "--error-format", format], { cwd })).stdout);
  expect((await report("sarif")).runs[0].results).toMatchObject([
    { locations: [{ physicalLocation: { artifactLocation: { uri: path }, region: { startLine: 1 } } }] },
  ]);
  const [{ location }] = await report("gitlab-code-quality");
  expect([location.path.replaceAll("\\", "/"), location.positions.begin.line]).toEqual([path, 1]);
  expect(await report("json")).not.toHaveProperty("path");
});

test("every SARIF rule has its descriptions", () => {
  const blank = { purpose: " ", rationale: "", categories: {} };
  const findings = ["COMPILE", "FORMAT", "GENERATE", "UNKNOWN", "BLANK"].map((type) => {
    return { type, message: "x", path: "a.proto", span: undefined, rule: type === "BLANK" ? blank : undefined };
  });
  const text = { text: expect.stringMatching(/\w/) };
  expect(JSON.parse([...sarifReport(findings)].join("")).runs[0].tool.driver.rules).toMatchObject(
    findings.map(() => ({ shortDescription: text, fullDescription: text, help: text })),
  );
});

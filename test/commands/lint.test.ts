import { expect, test } from "vitest";
import { REPORT_FORMATS } from "../../src/check/report/formats.js";
import { strop, workspace } from "../support/cli.js";

const config = "version: v2\nmodules: [{path: proto}]\nlint: {use: [MESSAGE_PASCAL_CASE]}\n";
const withSchema = (body: string) =>
  workspace({ "buf.yaml": config, "proto/a.proto": `syntax = "proto3";\n${body}\n` });

// SARIF always has a document.
test.each([...REPORT_FORMATS.filter((format) => format !== "sarif"), "config-ignore-yaml"])(
  "a clean workspace prints nothing as %s",
  async (format) => {
    const result = await strop(["lint", "fixtures/petstore", "--error-format", format]);
    expect(result).toEqual({ exit: 0, stdout: "", stderr: "" });
  },
);

test.each([
  ["a finding", "message bad {}", /^proto.a\.proto:2:9:.*bad.*\n$/],
  ["a compile error", "message A { B b = 1; }", /^proto.a\.proto:2:13:.*B.*\n$/],
])("%s goes to standard output, as text in a pipe", async (_, body, line) => {
  const result = await strop(["lint"], { cwd: withSchema(body) });
  expect(result).toEqual({ exit: 100, stdout: expect.stringMatching(line), stderr: "" });
});

test("a terminal gets the pretty format, coloured unless NO_COLOR is set", async () => {
  const cwd = withSchema("message bad {}");
  const plain = await strop(["lint"], { cwd, terminal: true, env: { NO_COLOR: "1" } });
  expect(plain.stdout).toContain("   2 │ message bad {}\n     │         ^^^\n");
  expect((await strop(["lint"], { cwd, terminal: true })).stdout).toContain("\x1b[31m^^^");
});

test("config-ignore-yaml names paths within the module, and leaves compile errors as text", async () => {
  const args = ["lint", "--error-format=config-ignore-yaml"];
  expect((await strop(args, { cwd: withSchema("message bad {} message worse {}") })).stdout).toBe(
    "version: v1\nlint:\n  ignore_only:\n    MESSAGE_PASCAL_CASE:\n      - a.proto\n",
  );
  expect((await strop(args, { cwd: withSchema("message A { B b = 1; }") })).stdout).toMatch(/^proto.a\.proto:2:13:/);
});

test("warnings go to standard error", async () => {
  const args = ["lint", "--config", '{"version":"v2","lint":{"use":["DEFAULT"]}}'];
  expect((await strop(args, { cwd: workspace({ "a.proto": "" }) })).stderr).toMatch(/^WARN\t.*DEFAULT/);
});

import { expect, test } from "vitest";
import { parse } from "yaml";
import { readBaseline } from "../../../../src/check/verdict/baseline/read.js";
import { renderBaseline } from "../../../../src/check/verdict/baseline/render.js";
import { decodeText } from "../../../../src/system/decode.js";

const read = (text: string | Uint8Array) => readBaseline("b.yaml", decodeText(Buffer.from(text)).text);
const rewritten = (text: string | Uint8Array) => renderBaseline(read(text));
const entry = (name: string, more = "") => `  - rule: R\n    element: ${name}\n${more}`;

const ANNOTATED = [
  "# Head.\nversion: v1\n# Above lint.\nlint:\n",
  `  # First.\n${entry("a")}`,
  entry("b"),
  `  # Two\n  # lines.\n${entry("c # Beside.")}`,
  entry("d", "    reason: |\n      One.\n\n      - rule: R\n"),
  entry("e"),
  `# Above breaking.\nbreaking:\n${entry("f", '    before: "1"\n')}# End.\n`,
].join("");

test("keeps reasons, comments and line ends", () => {
  expect(rewritten(ANNOTATED)).toBe(ANNOTATED);
  const windows = ANNOTATED.replaceAll("\n", "\r\n");
  expect(rewritten(Buffer.from(`\ufeff${windows}`, "utf16le"))).toBe(windows);
});

test("a comment follows its entry when they are sorted", () => {
  expect(rewritten(`version: v1\nlint:\n${entry("c")}\n  # On b.\n\n${entry("b")}${entry("a")}`)).toBe(
    `version: v1\nlint:\n${entry("a")}  # On b.\n${entry("b")}${entry("c")}`,
  );
});

test.each([
  "version: v1\nlint:\n- element: a\n  rule: R\n  reason: why\n- {rule: R, element: b, reason: why}\n",
  `---\nlint:\n${entry("a", "    reason: &why why\n")}${entry("b", "\n    reason: *why\n")}version: v1`,
  JSON.stringify({ version: "v1", lint: ["a", "b"].map((element) => ({ rule: "R", element, reason: "why" })) }),
])("reads another layout: %j", (text) => {
  const reason = "    reason: why\n";
  expect(rewritten(text)).toBe(`version: v1\nlint:\n${entry("a", reason)}${entry("b", reason)}`);
});

test.each([
  ...["", " ", "true", "No", "null", "1", "0x1f", "1e3", "~", "-", '"q"', "a: b", "a #b", "a\\b", "*a", "é", "“q”"],
  ...["a\nb", "a\n", "\n", " a\nb", "a\r\nb", "a\n\n", "a\tb", "\0", "a ", "a,", "2020-01-01", "long ".repeat(40)],
])("the value %j survives", (before) => {
  const breaking = [{ rule: "R", element: "a", before }];
  const text = renderBaseline({ entries: { lint: [], breaking }, comments: new Map(), lineEnd: "\n" });
  expect(parse(text).breaking).toEqual(breaking);
  expect(read(text).entries.breaking).toEqual(breaking);
});

test("reads more entries than a config may have values", () => {
  const text = Array.from({ length: 60_000 }, (_, index) => entry(`m${index}`)).join("");
  expect(read(`version: v1\nlint:\n${text}`).entries.lint).toHaveLength(60_000);
});

test.each([
  [`version: v1\nlint:\n${entry("a")}${entry("b", "    reasn: x\n")}`, /^b\.yaml:7:5: unknown key "reasn".*"reason"/],
  [`version: v2\nlint:\n${entry("a")}`, /^b\.yaml:1:10: "version" must be v1/],
  [`version: v1\nlint:\n<<<<<<< ours\n${entry("a")}=======\n`, /^b\.yaml:3:1: .*conflict markers/],
])("a mistake has its place: %j", (text, message) => {
  expect(() => read(text)).toThrow(message);
});

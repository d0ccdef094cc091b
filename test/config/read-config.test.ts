import { describe, expect, test } from "vitest";
import { SourceFile } from "../../src/compiler/source/source-file.js";
import { readConfig } from "../../src/config/read-config.js";
import validate from "../../src/generated/buf.validator.js";

const read = (content) => readConfig(new SourceFile("buf.yaml", content), validate);
const V2 = "version: v2\n";

describe("a config as people save it", () => {
  const clean = `# café\n${V2}lint:\n  use:\n    - BASIC\n`;
  test.each([
    ["a byte-order mark", Buffer.from(`\ufeff${clean}`)],
    ["CRLF", clean.replaceAll("\n", "\r\n")],
    ["CR", clean.replaceAll("\n", "\r")],
    ["UTF-16LE", Buffer.from(`\ufeff${clean}`, "utf16le")],
    ["UTF-16BE without a mark", Buffer.from(clean, "utf16le").swap16()],
    ["a Latin-1 comment", Buffer.from(clean, "latin1")],
    ["JSON with tabs", '{\n\t"version": "v2",\n\t"lint": {\n\t\t"use": ["BASIC"]\n\t}\n}'],
    ["a second document", `---\n${clean}---\nversion: v1\n`],
    ["a list in brackets, not indented", `${V2}lint:\n  use: [ # why\n\n  BASIC, # this\n]\n`],
    ["a comment with no space before it", `${V2}lint:\n  use: [BASIC]# why\n`],
    ["keys and items without a value", `${V2}deps:\nlint:\n  except: ~\n  use:\n    -\n    - BASIC\n    - null\n`],
  ])("%s", (_, content) => {
    expect(read(content).value).toEqual({ version: "v2", lint: { use: ["BASIC"] } });
  });
});

test.each([
  ["{ignore: [2024, 1.50, true]}", { ignore: ["2024", "1.50", "true"] }],
  ["{disable_builtin: yes, disallow_comment_ignores: Off}", { disable_builtin: true, disallow_comment_ignores: false }],
  ["{service_suffix: yes}", { service_suffix: "yes" }],
  ["{use: &rules [A], except: *rules}", { use: ["A"], except: ["A"] }],
  ["{<<: [{use: [A]}, {use: [B], except: [B]}], except: [C]}", { use: ["A"], except: ["C"] }],
])("reads %s", (lint, expected) => {
  expect(read(`${V2}lint: ${lint}`).value.lint).toEqual(expected);
});

test("a key like __proto__ is ordinary", () => {
  const entries = read(`${V2}lint: {ignore_only: {__proto__: [a]}}`).get("lint").get("ignore_only").entries();
  expect(entries.map(([key, { value, place }]) => [key, value, place])).toEqual([
    ["__proto__", ["a"], "buf.yaml:2:22"],
  ]);
});

test("an item keeps its place when an empty one before it is dropped", () => {
  expect(read(`${V2}deps:\n  -\n  - a`).get("deps").items()[0].place).toBe("buf.yaml:4:5");
});

test.each([
  [`${V2}lint:\n  excpet: [A]`, 'buf.yaml:3:3: unknown key "excpet" in "lint"; did you mean "except"?'],
  [`${V2}lnt:`, 'buf.yaml:2:1: unknown key "lnt" in the config; did you mean "lint"?'],
  [`${V2}modules: [{folder: a}]`, '2:12: unknown key "folder" in "modules[0]"; the keys here are path, name,'],
  [`${V2}constructor: 1`, '2:1: unknown key "constructor"'],
  ["version: v1\nmodules: []", '2:1: unknown key "modules"'],
  ["verison: v2", '1:1: unknown key "verison" in the config; did you mean "version"?'],
  ["", '1:1: the config has no "version"; add a line such as "version: v2"'],
  ["# only a comment\n", '1:1: the config has no "version"'],
  ["version:", '1:1: the config has no "version"'],
  ["version: 2", '1:10: "version" must be v2 or v1 or v1beta1, not the text "2"'],
  ["[]", "1:1: the config must be a map of keys and values, not a list"],
  [`${V2}lint: {use: BASIC}`, '2:13: "lint.use" must be a list, not the text "BASIC"'],
  [`${V2}lint: {disable_builtin: 1}`, '2:25: "lint.disable_builtin" must be true or false, not 1'],
  [`${V2}${V2}`, '2:1: the key "version" is given twice'],
  [`${V2}lint:\n\tuse: [A]`, "3:1: invalid YAML: indent with spaces, not tabs"],
  [`${V2}lint:\n  use: [A\nbreaking:\n  use: [B]`, "4:1: invalid YAML"],
  ["version: “v2”", "1:10: “v2” has curly quotes"],
  [`${V2}lint:\n\u00a0\u00a0use: [A]`, "holds U+00A0, a no-break or invisible space"],
  [`${V2}lint:\n  ignore:\n    - !vendor`, 'YAML takes !vendor for a tag; quote text that begins with "!"'],
  [`${V2}lint: {ignore: [*.proto]}`, '2:17: no anchor "&.proto" comes before this alias'],
  [`${V2}lint: &a {use: *a}`, "an alias refers to itself"],
  [`${V2}lint: {<<: 1}`, '2:12: the merge key "<<" takes a map'],
  [`${V2}lint: ${"[".repeat(5000)}`, "buf.yaml:2:"],
])("refuses mistake %#", (text, message) => {
  expect(() => read(text)).toThrow(message);
});

test("refuses aliases that multiply without end", () => {
  const levels = Array.from({ length: 30 }, (_, n) => `k${n + 1}: &a${n + 1} [*a${n}, *a${n}, *a${n}]\n`);
  expect(() => read(`k0: &a0 x\n${levels.join("")}`)).toThrow("expands to over");
});

test("reports every mistake, in the file's order", () => {
  expect(() => read(`${V2}lint: {uses: []}\ndeps: a\nnme: b`)).toThrow(
    /^buf.yaml:2:8: .*\nbuf.yaml:3:7: .*\nbuf.yaml:4:1: .*$/,
  );
});

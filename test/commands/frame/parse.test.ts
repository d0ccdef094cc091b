import { expect, test } from "vitest";
import { parseDuration } from "../../../src/commands/frame/flag-values.js";
import { booleanFlag, listFlag, stringFlag } from "../../../src/commands/frame/flags.js";
import { checkOperands, parseArguments } from "../../../src/commands/frame/parse.js";

const flags = {
  write: booleanFlag("", { short: "w", env: "WRITE" }),
  noCache: booleanFlag(""),
  output: stringFlag("file", "", { short: "o" }),
  excludePath: listFlag("paths", ""),
};

function parse(line: string, env = {}) {
  const { operands, values } = parseArguments(line.split(" "), flags, env);
  return { operands, ...values };
}

test.each([
  ["a", { write: false, noCache: false, output: undefined, excludePath: [], operands: ["a"] }],
  ["--write false", { write: true, operands: ["false"] }],
  ["--write --write=F", { write: false }],
  ["-w=false", { write: false }],
  ["--no-cache", { noCache: true }],
  ["-wo x y", { write: true, output: "x", operands: ["y"] }],
  ["-ox", { output: "x" }],
  ["-o=x", { output: "x" }],
  ["-o -", { output: "-" }],
  ["-o --write", { output: "--write", write: false }],
  ["--output=a#format=json", { output: "a#format=json" }],
  ["--output=", { output: undefined }],
  ["a -#format=json -w b", { write: true, operands: ["a", "-#format=json", "b"] }],
  ["-o -#format=json -#format=tar", { output: "-#format=json", operands: ["-#format=tar"] }],
  ["- -- --write", { write: false, operands: ["-", "--write"] }],
  ["--exclude-path a,b --exclude-path=c --exclude-path=", { excludePath: ["a", "b", "c"] }],
  ['--exclude-path "a,b","c""d"', { excludePath: ["a,b", 'c"d'] }],
])("reads %s", (line, expected) => {
  expect(parse(line)).toMatchObject(expected);
});

test.each([
  ["--write=yes", '--write: invalid value "yes"'],
  ["--writ", "Did you mean --write?"],
  ["--output", "argument missing"],
  ['--exclude-path a"b', "--exclude-path: invalid value"],
])("refuses %s", (line, message) => {
  expect(() => parse(line)).toThrow(message);
});

test("a variable stands in for a flag that is not given", () => {
  expect(parse("a", { WRITE: "1" }).write).toBe(true);
  expect(parse("a", { WRITE: "" }).write).toBe(false);
  expect(parse("--write=false", { WRITE: "1" }).write).toBe(false);
  expect(() => parse("a", { WRITE: "x" })).toThrow('WRITE: invalid value "x"');
});

test("counts arguments", () => {
  expect(() => checkOperands([], ["<url>"])).toThrow("<url> is missing");
  expect(() => checkOperands(["a", "b"], ["[input]"])).toThrow('unexpected argument "b"');
  expect(() => checkOperands(["a", "b"], ["[files...]"])).not.toThrow();
});

test("reads durations", () => {
  expect(["0", "1m30s", "1.5h", "250ms", "-1s"].map(parseDuration)).toEqual([0, 90_000, 5_400_000, 250, -1000]);
  for (const text of ["", "3", "1d", "s"]) expect(() => parseDuration(text)).toThrow("duration");
});

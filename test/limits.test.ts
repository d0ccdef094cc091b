// Quick versions of bench/limits, for the limits that no other test reaches.

import { expect, test } from "vitest";
import { SourceFile } from "../src/compiler/source/source-file.js";
import { parseYaml, plainValue } from "../src/config/yaml-tree.js";
import { deserializeImage } from "../src/image/decode/deserialize.js";
import { Tokens } from "../src/image/decode/text-tokens.js";
import { parseExpression } from "../src/lint/protovalidate/cel/parse.js";
import { patternProblem } from "../src/lint/protovalidate/pattern.js";
import { validatedElements } from "../src/lint/protovalidate/usage.js";
import { generate, project, script } from "./generate/support.js";
import { convert } from "./message/support.js";
import { asImage, compareSides, sideOf } from "./support/breaking.js";
import { strop } from "./support/cli.js";
import { VALIDATE_FILES, validatedSchema, validationFindings } from "./support/protovalidate.js";
import { nested, times } from "./support/text.mjs";

const config = (text) => plainValue(parseYaml(new SourceFile("buf.yaml", text)));
const yamlImage = (text) => deserializeImage(Buffer.from(text), "yaml", "image");

test("YAML that is deeper than the stack says so", async () => {
  const text = `list: ${nested(3000, "[", "", "]")}`;
  expect(() => config(text)).toThrow("nested too deeply");
  await expect(yamlImage(text)).rejects.toThrow("nested too deeply");
  await expect(convert(text, "yaml", "binpb")).rejects.toThrow("nested too deeply");
});

test("YAML with too many values is refused before it is parsed", async () => {
  const text = `list: [${",".repeat(2_000_000)}`;
  expect(() => config(text)).toThrow("over 250000 values");
  await expect(yamlImage(text)).rejects.toThrow("over 2000000 values");
  await expect(convert(text, "yaml", "binpb")).rejects.toThrow("over 2000000 values");
});

test("so does YAML that is deep in blocks, or only once its lines are joined", () => {
  expect(() => config(`${"- ".repeat(3000)}a`)).toThrow("nested too deeply");
  expect(() => config(`list: ${nested(450, "[[\n", "", "]]")}`)).toThrow("invalid YAML");
});

test("an alias stands for the last anchor of its name before it", () => {
  expect(config("[&a 1, *a, &a [2], *a]")).toEqual([1, 1, [2], [2]]);
});

test("a YAML image may neither repeat a key nor multiply aliases", async () => {
  await expect(yamlImage("file: []\nfile: []")).rejects.toThrow('"file" is given twice at line 2, column 1');
  const bomb = `a0: &a0 [x]\n${times(40, (i) => `a${i}: &a${i} [*a${i - 1}, *a${i - 1}]`)}`;
  await expect(yamlImage(bomb)).rejects.toThrow("alias");
});

test("a string in text format may have millions of escapes", () => {
  const text = `"${'a\\"'.repeat(4e6)}"`;
  const tokens = new Tokens(`${text} 'open\n'`);
  expect([tokens.take().length, tokens.take(), tokens.take()]).toEqual([text.length, "'", "open"]);
});

test("a chain of Any values that is deeper than the stack says so", async () => {
  const record = (tag, body) => {
    const { length } = body;
    return Buffer.concat([Buffer.from([tag, (length & 127) | 128, ((length >> 7) & 127) | 128, length >> 14]), body]);
  };
  let bytes = Buffer.alloc(0);
  for (let level = 0; level < 8000; level++) {
    bytes = record(0x6a, Buffer.concat([record(0x0a, Buffer.from("a/t.M")), record(0x12, bytes)]));
  }
  await expect(convert(bytes.toString("hex"), "binpb", "json")).rejects.toThrow("nested too deeply");
});

test("a CEL type may not double without end", async () => {
  const findings = (count) =>
    validationFindings(
      validatedSchema(
        `message A { string s = 1 [F.cel = { id: "a" expression: "[1]${".map(x, {x: x})".repeat(count)}.size() > 0" }]; }`,
      ),
    );
  expect(await findings(5)).toEqual([]);
  expect(JSON.stringify((await findings(40)).map(({ message }) => message))).toContain("a type in it is too large");
});

test("CEL may have 250 brackets within each other, apart from those in strings", () => {
  const problems = (text) => {
    const found = new Set<string>();
    parseExpression(text, found);
    return [...found];
  };
  expect(problems(nested(250, "(", "'('", ")"))).toEqual([]);
  expect(problems(nested(251, "(", "1", ")"))).toEqual(["it is nested too deeply"]);
});

test("only groups count toward a pattern's depth", () => {
  expect(patternProblem(nested(1001, "(", "a", ")"))).toBe("its groups nest over 1000 deep");
  expect(patternProblem(nested(500, "(", "a", ")"))).toBeUndefined();
  expect(patternProblem(String.raw`\([(][^](]\Q(\E(a)`.repeat(1001))).toBeUndefined();
});

test("Protovalidate is found at the end of a chain of 12,000 public imports", () => {
  const files = { ...VALIDATE_FILES, "12000.proto": 'import public "buf/validate/validate.proto";' };
  for (let n = 0; n < 12_000; n++) files[`${n}.proto`] = `import public "${n + 1}.proto";`;
  files["0.proto"] += "message M { optional string s = 1 [(buf.validate.field).required = true]; }";
  expect(validatedElements(sideOf(files, ["0.proto"]).targets[0]).map(({ name }) => name)).toEqual(["s"]);
});

test("changes among many members are found, in an image too", () => {
  const side = (skipped) =>
    sideOf(`import "google/protobuf/descriptor.proto";
      message M { ${times(200, (i) => (i === skipped ? "" : `required int32 f${i} = ${i}; reserved ${1000 + 2 * i}; reserved "r${i}"; oneof o${i} { int32 g${i} = ${500 + i}; }`))} }`);
  const use = ["MESSAGE_SAME_REQUIRED_FIELDS", "RESERVED_MESSAGE_NO_DELETE", "ONEOF_NO_DELETE"];
  const { findings } = compareSides(asImage(side(0)), side(150), { use });
  expect(findings.map(({ key }) => key.before).sort()).toEqual(['"r150"', "1300", "o150", "required"]);
});

test("a plugin that never stops writing is ended", async () => {
  const endless = script("const write = () => process.stdout.write(Buffer.alloc(1e5), write); write()");
  const args = ["generate", "--template", JSON.stringify({ version: "v2", plugins: [endless] })];
  const { exit, stderr } = await strop(args, { cwd: project(), env: { STROP_MAX_INPUT_MB: "1" } });
  expect([exit, stderr]).toEqual([1, expect.stringContaining("its output: it holds more than 1 MB")]);
});

test("only the start of what a plugin prints is kept", async () => {
  const { exit, stderr } = await generate(project(), [script("process.stderr.write('\\x5a'.repeat(11e6))")]);
  expect([exit, stderr.lastIndexOf("Z") - stderr.indexOf("Z") + 1]).toEqual([0, 10e6]);
});

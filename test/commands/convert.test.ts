import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync, gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { strop, workspace } from "../support/cli.js";

const PET = 'syntax = "proto3"; package pets; message Pet { string pet_name = 1; int32 age = 2; }';
const JSON_PET = '{"petName":"Rex"}';
const BINARY_PET = Buffer.from("0a03526578", "hex");

function setUp(files = {}) {
  const cwd = workspace({ "pet.proto": PET, "pet.json": JSON_PET, ...files });
  const convert = (args: string[], stdin?) => strop(["convert", "--type", "pets.Pet", ...args], { cwd, stdin });
  return { cwd, convert, read: (path: string) => readFileSync(join(cwd, path)) };
}

test("binpb becomes JSON, and the rest binpb", async () => {
  const { convert } = setUp();
  expect(await convert([], BINARY_PET)).toEqual({ exit: 0, stdout: JSON_PET, stderr: "" });
  expect((await convert(["--from", "pet.json"])).stdoutBytes).toEqual(BINARY_PET);
  expect((await convert(["--from", "-#format=yaml"], "pet_name: Rex\nage: 0")).stdoutBytes).toEqual(BINARY_PET);
});

test("takes formats, compression and options from names", async () => {
  const { convert, read } = setUp({ "in.txtpb.gz": gzipSync('pet_name: "Rex"') });
  await convert(["--from", "in.txtpb.gz", "--to", "out.yaml.gz#use_proto_names=true"]);
  expect(gunzipSync(read("out.yaml.gz")).toString()).toBe("pet_name: Rex\n");
  await convert(["--from", "pet.json", "--to", "out#compression=zstd"]);
  expect((await convert(["--from", "out#compression=zstd"])).stdout).toBe(JSON_PET);
});

test("the schema may be an image on standard input", async () => {
  const { cwd, convert } = setUp();
  const image = (await strop(["build", "-o", "-"], { cwd })).stdoutBytes;
  expect((await convert(["-", "--from", "pet.json"], image)).stdoutBytes).toEqual(BINARY_PET);
  expect((await convert(["-"], image)).stderr).toContain("cannot both come from standard input");
});

test.each(["2023", "2024"])("converts edition %s", async (edition) => {
  const source = `edition = "${edition}"; package pets;
    message Pet { int32 age = 1; Pet friend = 2 [features.message_encoding = DELIMITED]; }`;
  const result = await setUp({ "pet.proto": source }).convert(["--from", "-#format=json"], '{"friend":{"age":0}}');
  expect(result.stdoutBytes.toString("hex")).toBe("13080014");
});

test("a well-known type needs no schema", async () => {
  const args = ["convert", "--type", "google.protobuf.Duration", "--from", "-#format=json", "--to", "-#format=txtpb"];
  expect(await strop(args, { cwd: workspace(), stdin: '"1s"' })).toEqual({
    exit: 0,
    stdout: "seconds: 1\n",
    stderr: "",
  });
});

test("warns of what it leaves out, except that YAML refuses it", async () => {
  const { convert } = setUp();
  expect(await convert([], Buffer.from("1801", "hex"))).toMatchObject({
    exit: 0,
    stdout: "{}",
    stderr: expect.stringContaining("field 3 of pets.Pet"),
  });
  expect(await convert(["--from", "-#format=json"], '{"x":1}')).toMatchObject({
    exit: 0,
    stderr: expect.stringContaining("no field"),
  });
  expect((await convert(["--from", "-#format=yaml"], "x: 1")).exit).toBe(1);
});

test.each([
  [["--type", "Pet"], 'did you mean "pets.Pet"?'],
  [["--type", ""], "--type is missing"],
  [["--from", ""], "it has no path"],
  [["--from", "gone.json"], "gone.json: no such file"],
  [["--from", "bad.json"], "bad.json:1:8: expected an integer"],
])("fails on %j and keeps the output", async (args, message) => {
  const { convert, read } = setUp({ "bad.json": '{"age":"x"}', "out.json": "old" });
  expect(await convert([...args, "--to", "out.json"])).toMatchObject({
    exit: 1,
    stderr: expect.stringContaining(message),
  });
  expect(read("out.json").toString()).toBe("old");
});

test("a schema that does not compile exits with 100", async () => {
  expect((await setUp({ "pet.proto": "message {" }).convert([])).exit).toBe(100);
});

test("--validate lists the violations", async () => {
  const { convert } = setUp({
    "rules.proto": `syntax = "proto2"; package buf.validate; import "google/protobuf/descriptor.proto";
      extend google.protobuf.FieldOptions { optional FieldRules field = 1159; }
      message FieldRules { optional bool required = 25; }`,
    "pet.proto": `syntax = "proto3"; package pets; import "rules.proto";
      message Pet {
        string pet_name = 1 [(buf.validate.field).required = true];
        int32 age = 2 [(buf.validate.field).required = true];
      }`,
  });
  const args = ["--from", "-#format=json", "--validate"];
  expect((await convert(args, '{"petName":"Rex","age":1}')).exit).toBe(0);
  expect(await convert(args, "{}")).toEqual({
    exit: 1,
    stdout: "",
    stderr: expect.stringMatching(/validation errors:\n - pet_name: .*required.*\n - age: .*required/),
  });
});

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { strop, workspace } from "../../support/cli.js";
import { expectSameAsProtoc } from "./support.js";

const FILES = {
  "src/zoo/pen.proto":
    'syntax = "proto3"; import "zoo/gate.proto"; import "unit.proto"; message Pen { Gate gate = 1; }',
  "src/zoo/gate.proto": 'syntax = "proto3"; message Gate { optional int32 width = 1; }',
  "lib/unit.proto": 'syntax = "proto2";',
  "lib/zoo/gate.proto": 'syntax = "proto3"; message Gate {}',
  "lib/bad.proto": "message {",
  "lib/reserved.proto": 'syntax = "proto3"; message M { reserved "a, b"; }',
  "lib/keys.proto": 'syntax = "proto2"; message M { optional int32 a_b = 1; optional int32 aB = 2; }',
  "lib/values.proto": 'syntax = "proto2"; enum E { E_A = 0; A = 1; }',
  "out/.keep": "",
  args: "-Isrc\n-I\nlib\nzoo/pen.proto\n",
};

test.each([
  "-I src --proto_path=./lib/ -o set src/zoo/pen.proto zoo/gate.proto",
  "@args --include_imports --include_source_info -oset --dependency_out=rule",
  "@args --fatal_warnings --descriptor_set_out set",
  "-Inew=src/zoo -oset src/zoo/gate.proto",
  "-Ilib -Isrc -oset src/zoo/gate.proto",
  "-Isrc -oset lib/unit.proto",
  "-Ilib -oset bad.proto",
  "-Ilib -oset reserved.proto",
  "-Ilib -oset reserved.proto --fatal_warnings",
  "-Ilib -oset keys.proto --fatal_warnings",
  "-Ilib -oset values.proto",
  "@args -oset --python_opt=1 --plugin=./protoc-gen-x --x_opt=1",
  "@args -omissing/set",
  "@args -oset --direct_dependencies=unit.proto",
  "@args -oset -oother",
  "@args -oset --x_opt=1",
  "@args",
  "--version",
])("%s", (line) => expectSameAsProtoc(FILES, line));

test("descriptor sets stand in for sources", async () => {
  const cwd = workspace(FILES);
  await strop(["protoc", "@args", "--include_imports", "--include_source_info", "-oall"], { cwd });
  const files = { all: readFileSync(join(cwd, "all")) };
  await expectSameAsProtoc(files, "--descriptor_set_in=all --include_source_info -oset zoo/pen.proto");
  await expectSameAsProtoc(files, "--descriptor_set_in=all --encode=Pen", "gate { width: 0 }");
  await expectSameAsProtoc(files, "--descriptor_set_in=all -oset absent.proto");
});

describe.skipIf(process.platform === "win32")("generators", () => {
  const respond = (files: string) => `#!/usr/bin/env node
    const field = (tag, value) => {
      const bytes = Buffer.from(value);
      return Buffer.concat([Buffer.from([tag, (bytes.length & 127) | 128, bytes.length >> 7]), bytes]);
    };
    const request = require("fs").readFileSync(0);
    const files = ${files}.map(([name, point, text]) => Buffer.concat([field(10, name), field(18, point), field(122, text)]));
    process.stdout.write(Buffer.concat([Buffer.from([16, process.argv[1].endsWith("old") ? 0 : 1]), ...files.map((file) => field(122, file))]));`;
  const marks =
    "a\\r\\n\\t// @@protoc_insertion_point(p)\\nb /* @@protoc_insertion_point(q) */\\n@@protoc_insertion_point(p)";
  const files = {
    ...FILES,
    "protoc-gen-echo": respond(`[["z/request", "", request], ["marks", "", "${marks}"], ["", "", "more"]]`),
    "protoc-gen-add": respond('[["marks", "p", "one\\n\\ntwo"], ["marks", "q", "inline"]]'),
    "protoc-gen-old": respond('[["a", "", ""]]'),
  };
  const plugins = "@args --plugin=./protoc-gen-echo --plugin=protoc-gen-add=protoc-gen-add --plugin=./protoc-gen-old";

  test.each([
    "zoo/gate.proto --echo_out=a=1:out --echo_opt=b --echo_opt=c:d --add_out=out/",
    "--echo_out=out/all.jar --echo_out=./out --echo_out=all.srcjar",
    "--echo_out=./out -oset --dependency_out=rule",
    "--echo_out=out --echo_out=out",
    "--echo_out=missing",
    "--echo_out=",
    "--add_out=out",
    "zoo/gate.proto --old_out=out",
    "--absent_out=out",
    "--python_out=out --java_out=lite:out/java.zip",
  ])("%s", (line) => expectSameAsProtoc(files, `${plugins} ${line}`));
});

test.each([
  ["-Ilib -oset bad.proto", /^lib\/bad.proto:1:9: /],
  ["-Ilib -oset bad.proto --error_format=msvs", /^lib\/bad.proto\(1\) : error in column=9: /],
  ["-Isrc -oset zoo/pen.proto", /"unit.proto".* -I/],
  ["@args --print_free_field_numbers", /--print_free_field_numbers is not supported/],
  ["@args --java_out=out", /--java_out is built into protoc/],
])("%s says why it fails", async (line, message) => {
  const result = await strop(["protoc", ...line.split(" ")], { cwd: workspace(FILES) });
  expect(result).toMatchObject({ exit: 1, stderr: expect.stringMatching(message) });
});

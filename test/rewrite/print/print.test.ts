import { fromBinary, toBinary } from "@bufbuild/protobuf";
import { FileDescriptorSetSchema } from "@bufbuild/protobuf/wkt";
import { expect, test } from "vitest";
import { encodeImage } from "../../../src/image/encode.js";
import { EVERY_DECLARATION, EVERY_FIELD, SMALL_WORKSPACES } from "../../fuzz/samples.js";
import { compileFiles } from "../../support/compile.js";
import { seededPicker } from "../../support/seeded.js";
import { printImage, roundTrip } from "./support.js";

function schemaOf(files) {
  const { schema, diagnostics } = compileFiles(files);
  expect(diagnostics).toEqual([]);
  return schema;
}

const WRITTEN = `// Licence.

// Syntax.
syntax = "proto2";

package a.v1; // Package.

import "google/protobuf/descriptor.proto";
import "google/protobuf/any.proto";

// Option.
option java_package = "é\\n\\001";

// Message.
message M { // Inside.
  option (rule).name = "x";

  option (rules) = {
    any: {
      [type.googleapis.com/a.v1.Rule]: {name: "y"}
    }
  };

  optional bytes b = 1 [
    default = "\\000\\"",
    json_name = "B"
  ];
  // Two
  // lines.

  // Detached.

  // Group.
  repeated group G = 2 {
    required Rule rule = 1;
  }

  // Reserved.
  reserved 5, 7 to 9;

  extensions 100 to max;
}

message Rule {
  optional string name = 1;
  optional google.protobuf.Any any = 2;
}

// Extend.
extend google.protobuf.MessageOptions {
  optional Rule rule = 5000;
  repeated Rule rules = 5001;
}

service S {
  rpc Go(stream M) returns (Rule) {}
}
`;

test("gives back the text of a tidy file, with its comments and the order of its imports", () => {
  expect(roundTrip(schemaOf({ "a.proto": WRITTEN }))).toEqual({ "a.proto": WRITTEN });
});

test("every valid fixture makes the round trip", () => {
  const fixtures = [EVERY_DECLARATION, { "t.proto": EVERY_FIELD }, { "a.proto": WRITTEN }, ...SMALL_WORKSPACES];
  const valid = fixtures.map((files) => compileFiles(files)).filter(({ diagnostics }) => diagnostics.length === 0);
  expect(valid.length).toBeGreaterThan(100);
  for (const [index, { schema }] of valid.entries()) roundTrip(schema, { excludeSourceInfo: index % 2 === 1 });
});

/** Messages whose few names hide one another, with maps, groups, oneofs and extensions in any order. */
function tangledSchema(pick) {
  const types = [".a.b.Base"];
  let number = 0;
  const type = () => types[pick(types.length)];
  const group = (label) => `${label} group G${++number} = ${number} {}`;
  function body(scope, depth) {
    const unused = ["a", "b", "Base", "M", "string", "optional"];
    const nested = () => {
      const [name] = unused.splice(pick(unused.length), 1);
      types.push(`${scope}.${name}`);
      return `message ${name} { ${body(`${scope}.${name}`, depth + 1)} }`;
    };
    const members = [
      () => `optional ${type()} f${++number} = ${number};`,
      () => `map<string, ${type()}> m${++number} = ${number};`,
      () => group("repeated"),
      () => `oneof o${++number} { ${group("")} ${type()} f${++number} = ${number}; ${group("")} }`,
      () => `extend .a.b.Base { ${group("optional")} optional ${type()} e${++number} = ${number}; }`,
      ...(depth < 3 ? [nested, nested] : []),
    ];
    return Array.from({ length: pick(7) }, () => members[pick(members.length)]()).join("\n");
  }
  return `syntax = "proto2"; package a.b; message Base { extensions 1 to max; } message M { ${body(".a.b.M", 0)} }`;
}

test("names keep their meaning, and lists their order, in seeded schemas", () => {
  const pick = seededPicker(17);
  for (let count = 0; count < 40; count++) {
    roundTrip(schemaOf({ "a.proto": tangledSchema(pick) }), { excludeSourceInfo: count % 4 > 0 });
  }
});

const WITH_OPTION = {
  "o.proto": `syntax = "proto3"; import "google/protobuf/descriptor.proto"; message O {}
    extend google.protobuf.FieldOptions { int32 o = 5000; }`,
  "a.proto": 'syntax = "proto3"; import "o.proto"; message M { O f = 1 [(o) = 1, deprecated = true]; }',
};

test("says which options an image without its imports cannot give", () => {
  const { schema } = compileFiles(WITH_OPTION, ["a.proto"]);
  const { files, warnings } = printImage(encodeImage(schema, { excludeImports: true }));
  expect(files["a.proto"]).toContain("O f = 1 [deprecated = true];");
  expect(warnings).toEqual([
    "a.proto: left out what has no definition: field 5000 of google.protobuf.FieldOptions",
    'the source was not checked by compiling it, for lack of "o.proto"',
  ]);
});

test.each([
  [(file) => file.dependency.pop(), "a.proto: added the imports that it needs: o.proto"],
  [(file) => file.messageType[0].reservedName.push("a b"), /^a.proto:\d+:\d+: the source does not compile/],
  [(file) => Object.assign(file.messageType[0].field[0], { type: 10 }), /^a.proto: its descriptor has something/],
])("tells of a descriptor that no compiler wrote: %#", (change, warning) => {
  const set = fromBinary(FileDescriptorSetSchema, encodeImage(compileFiles(WITH_OPTION, ["a.proto"]).schema));
  change(set.file.at(-1));
  expect(printImage(toBinary(FileDescriptorSetSchema, set)).warnings).toEqual([expect.stringMatching(warning)]);
});

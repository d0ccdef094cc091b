import { expect, test } from "vitest";
import { bufYaml, expectFixes, UNSAFE } from "./support.js";

const CASING =
  "MESSAGE_PASCAL_CASE, ENUM_PASCAL_CASE, FIELD_LOWER_SNAKE_CASE, ONEOF_LOWER_SNAKE_CASE, " +
  "ENUM_VALUE_UPPER_SNAKE_CASE, PACKAGE_LOWER_SNAKE_CASE, FILE_LOWER_SNAKE_CASE";
const DESCRIPTOR = 'import "google/protobuf/descriptor.proto";';

async function expectClean(input, rules = CASING, args = UNSAFE) {
  const { exit, stdout } = await expectFixes(rules, input, args);
  expect([exit, stdout]).toEqual([0, ""]);
}

test("types, in every qualification and place", () =>
  expectClean(`package p.q;
    message «outer|Outer» { message «inner|Inner» {} optional «inner|Inner» inner_field = 1; extensions 9; }
    message M {
      optional .p.q.«outer|Outer».«inner|Inner» a = 1;
      optional q . «outer|Outer» /* outer */ . «inner|Inner» b = 2;
      map<string, «outer|Outer».«inner|Inner»> «byName|by_name» = 3;
      oneof «Choice|choice» { «outer|Outer» c = 4; }
      optional string outer_text = 5 [default = "outer"];
    }
    extend «outer|Outer» { optional «outer|Outer» self = 9; }
    service S { rpc R(stream «outer|Outer») returns (p.q.«outer|Outer».«inner|Inner»); }`));

test("option names, literals, enum values and defaults", () =>
  expectClean(`package p; ${DESCRIPTOR} import "google/protobuf/any.proto";
    enum E { «low|LOW» = 0; «high|HIGH» = 1; }
    message «opts|Opts» {
      optional E «theLevel|the_level» = 1 [default = «high|HIGH»];
      repeated E «allLevels|all_levels» = 2;
      optional «opts|Opts» «Next|next» = 3;
      optional google.protobuf.Any any = 4;
      map<string, E> «byKey|by_key» = 5;
      extensions 9;
    }
    extend «opts|Opts» { repeated int32 «moreInts|more_ints» = 9; }
    extend google.protobuf.MessageOptions { optional «opts|Opts» «myOpt|my_opt» = 5000; }
    message A { option («myOpt|my_opt»).«Next|next».«theLevel|the_level» = «low|LOW»; }
    message B { option (.p.«myOpt|my_opt»).(p.«moreInts|more_ints») = 1; }
    message C {
      option («myOpt|my_opt») = {
        «allLevels|all_levels»: [«low|LOW», «high|HIGH», 1]
        «Next|next» < «allLevels|all_levels»: [] [p.«moreInts|more_ints»]: [] any { type_url: "x.test/p.«opts|Opts»" } >
        any { [type.googleapis.com/p.«opts|Opts»] { «theLevel|the_level»: «high|HIGH» } }
        «byKey|by_key» { key: "low" value: «low|LOW» }
      };
    }`));

test("groups, whose fields follow their names", () =>
  expectClean(`${DESCRIPTOR}
    message O { optional group «My_group|MyGroup» = 1 { optional int32 n = 1; } }
    extend google.protobuf.MessageOptions { optional O o = 5000; optional group «Top_group|TopGroup» = 5001 {} }
    message A { option (o) = { «My_group|MyGroup» { n: 1 } }; optional O.«My_group|MyGroup» g = 1; }
    message B { option (o).«my_group|mygroup».n = 1; option («top_group|topgroup») = {}; }`));

test("a delimited field that stops looking like a group", () =>
  expectClean(`edition = "2023"; ${DESCRIPTOR}
    message O { message «Sub_m|SubM» {} «Sub_m|SubM» sub_m = 1 [features.message_encoding = DELIMITED]; }
    extend google.protobuf.FileOptions { O o = 5000; }
    option (o) = { «Sub_m|sub_m» {} };`));

test("extension declarations, in a file that does not import the extension", () =>
  expectClean({
    "a.proto": `package a; message M {
      extensions 1 [declaration = { number: 1 full_name: ".«B|b».«myExt|my_ext»" type: '.«B|b».«value|Value»' }]; }`,
    "b.proto": `package «B|b»; import "a.proto"; message «value|Value» {}
      extend a.M { optional «value|Value» «myExt|my_ext» = 1; }`,
  }));

test("packages, with names that lean on a shared parent", () =>
  expectClean({
    "buf.yaml": bufYaml(CASING, "  ignore: [c.proto]\n"),
    "a.proto": "package «Acme|acme».«coreTypes|core_types»; message A {}",
    "b.proto": `package «Acme|acme».b; import "a.proto"; import "c.proto";
      message B { optional «coreTypes|core_types».A a = 1; optional .«Acme|acme».«coreTypes|core_types».A b = 2;
                  optional «c|Acme.c».C c = 3; }`,
    "c.proto": 'package Acme.c; import "a.proto"; message C { optional «coreTypes|acme.core_types».A a = 1; }',
  }));

test("a package takes the version of its folder", () =>
  expectClean(
    {
      "p/v1/a.proto": "package «p|p.v1»; message A { optional A a = 1; optional .«p|p.v1».A b = 2; }",
      "p/q/v2/b.proto": 'package p.q.v2; import "p/v1/a.proto"; message B { optional «|p.v1.»A a = 1; }',
    },
    "PACKAGE_VERSION_SUFFIX",
  ));

test("files, with their imports", () =>
  expectClean({
    "Dir/«LineItem|line_item».proto": "message «item|Item» {}",
    "b.proto": "import public 'Dir/«LineItem|line_item».proto';",
    "c.proto": 'import «"Dir/" "LineItem.proto"|"Dir/line_item.proto"»;',
    "d.proto": 'import "b.proto"; message D { optional «item|Item» i = 1; }',
  }));

test("files outside --path, ignored or in another module follow, and are not fixed themselves", () =>
  expectClean(
    {
      "buf.yaml": `${bufYaml(CASING, "  ignore: [one/c.proto]\n")}modules: [{ path: one }, { path: two }]`,
      "one/a.proto": "message «item|Item» {}",
      "one/b.proto": 'import "a.proto"; message bad_b { optional «item|Item» i = 1; }',
      "one/c.proto": 'import "a.proto"; message bad_c { optional «item|Item» i = 1; }',
      "two/d.proto": 'import "a.proto"; message bad_d { optional «item|Item» i = 1; }',
    },
    "",
    [...UNSAFE, "one", "--path", "one/a.proto,one/c.proto"],
  ));

test("field paths in HTTP rules and CEL", () =>
  expectClean({
    "http.proto": `package google.api; ${DESCRIPTOR}
      message HttpRule { optional string post = 1; optional string body = 2; optional string response_body = 3; }
      extend google.protobuf.MethodOptions { optional HttpRule http = 5000; repeated string method_signature = 5001; }`,
    "validate.proto": `package buf.validate; ${DESCRIPTOR} message Rule { optional string expression = 1; }
      extend google.protobuf.MessageOptions { optional Rule cel = 5000; }`,
    "a.proto": `import "http.proto"; import "validate.proto";
      message In { optional string «userID|user_id» = 1; optional In «theBody|the_body» = 2;
        option (buf.validate.cel).expression = "this.«theBody|the_body».«userID|user_id».size() > 0"; }
      message Out { optional string «Text|text» = 1; }
      service S { rpc R(In) returns (Out) {
        option (google.api.http) = {
          post: "/userID/{«theBody|the_body».«userID|user_id»=users/*}"
          body: "«theBody|the_body»" response_body: "«Text|text»" };
        option (google.api.method_signature) = "«userID|user_id», «theBody|the_body»"; } }`,
  }));

// What the fuzzer starts from: the fixtures of the other tests, and a few lines for what they lack.
import { enums } from "../compiler/cases/enums.js";
import { extensions } from "../compiler/cases/extensions.js";
import { features } from "../compiler/cases/features.js";
import { fields } from "../compiler/cases/fields.js";
import { files } from "../compiler/cases/files.js";
import { names } from "../compiler/cases/names.js";
import { options } from "../compiler/cases/options.js";
import { tokens } from "../compiler/cases/tokens.js";
import { SAMPLE as EVERY_DECLARATION } from "../image/decode/support.js";
import { SAMPLE as EVERY_FIELD } from "../message/support.js";
import { filesOf, readingsOf } from "../support/schemas.js";

export { EVERY_DECLARATION, EVERY_FIELD };

export const SMALL_WORKSPACES = [enums, extensions, features, fields, files, names, options, tokens]
  .flat()
  .flatMap(([, line]) => readingsOf(line).map(filesOf));

/** Values of `t.M`, which serve as option literals and as messages in text format. */
export const LITERALS = [
  String.raw`some_name: "a\n\x41" 'é' i: -9007199254740993 u: 0xFFFFFFFFFFFFFFFF f: 1.5 d: [1e3, -inf, nan] b: "\377" e: B
  m { key: "k" value: 1 } im: [{ key: -2 value { one: 3 } }], sub < two: "x"; G { x: 07 } > list: ["a", "b"] small: -1`,
  `any { [type.googleapis.com/t.M] { i: 1 [t.big]: 2 } } [t.more] { e: 1 } [t.more]: { small: 2 }
  time { seconds: 1700000000 nanos: 5000 } duration { seconds: -3 } wrapped { value: 4 } mask { paths: "some_name" }
  struct { fields { key: "a" value { list_value { values { null_value: NULL_VALUE } values { number_value: 1.5 } } } } }`,
  `any { [type.googleapis.com/google.protobuf.Duration] { seconds: 1 nanos: 500000000 } } sub { sub { i: 1 } }`,
];

export const RULES = [
  `string a = 1 [(buf.validate.field).string = { min_len: 1 max_len: 5 pattern: "^a+$" in: ["a"] example: "a" }];
  repeated int32 b = 2 [(buf.validate.field).repeated = { unique: true items { int32 { gt: 1 lt: 9 example: 3 } } }];
  map<string, M> c = 3 [(buf.validate.field) = { required: true map { keys { string { uuid: true } } } }];
  option (buf.validate.message).oneof = { fields: ["a", "b"] };`,
];

export const EXPRESSIONS = [
  "this.list.all(x, x.matches('^a+$') && size(x) < 5) ? '' : '%s of %d'.format([this.some_name, this.i])",
  "has(this.sub) && this.m['k'] in [1, 2] || t.M{i: 1}.u + 1u > 0u && !(-this.f <= 1.5)",
  "this.time + duration('1h') < timestamp('2024-02-29T00:00:00Z') && {'a': b'b'}.exists(k, k != r'\\d')",
];

export const REFERENCES = [
  "proto/a.proto#include_package_files=true",
  "C:\\a\\b.json.gz#format=json,compression=zstd",
  "file://a.tar.gz#strip_components=2,subdir=./p/",
  "https://user:word@a.test:8080/a.zip?v=1.0#subdir=p",
  "ssh://git@a.test/a.git#branch=b,ref=HEAD~1,depth=3,recurse_submodules=true",
  "git@a.test:a/b.git#tag=v1,filter=blob:none",
  "a.test/acme/pets:main",
  "-#format=binpb",
];

export const CONFIG = `version: v2
modules:
  - path: proto
    name: a.test/acme/pets
    excludes: [proto/old]
    lint: &rules { use: [STANDARD], except: ["ENUM_PASCAL_CASE"] }
  - path: other
    lint:
      <<: *rules
      ignore_only:
        FIELD_LOWER_SNAKE_CASE:
          - other/a.proto
breaking:
  ignore_unstable_packages: true
`;

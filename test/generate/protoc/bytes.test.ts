import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "vitest";
import { strop, workspace } from "../../support/cli.js";
import { seededPicker } from "../../support/seeded.js";
import { expectSameAsProtoc } from "./support.js";

const SCHEMA = `syntax = "proto2" ; package a . b ;
import "google/protobuf/descriptor.proto" ; import public "google/protobuf/any.proto" ;
message O {
  optional int32 a = 1 [ default = -1 , json_name = "é" , deprecated = true ] ; repeated int32 r = 2 [ packed = true ] ;
  optional O o = 3 ; map < string , int32 > m = 4 ; optional int32 s = 5 [ retention = RETENTION_SOURCE ] ;
  optional google.protobuf.Any y = 6 ; optional group G = 7 { optional float f = 1 ; } ; ;
  oneof k { double d = 8 ; E e = 9 ; } required bytes q = 10 ; map < sint32 , O > n = 11 ;
  extensions 100 , 200 to max [ verification = UNVERIFIED ] ; reserved 20 , 21 to 22 ; reserved "x" ; reserved 23 ;
  extend O { optional string x1 = 100 ; }
}
enum E { option allow_alias = true ; A = 0 ; B = 0 [ deprecated = true ] ; C = -1 ; reserved -5 ; }
extend google.protobuf.FileOptions { optional O o = 1000 ; repeated int32 n = 1001 ; }
option ( n ) = 1 ; option java_package = "j" ; option ( n ) = 2 ;
option ( o ) = { s : 1 q : "" r : [ 1 , 2 ] m { key : "z" } m { key : "b" } y { [ type.googleapis.com/a.b.O ] { q : "" a : 0 } } } ;
option ( o ) . g . f = 1 ;
service S { rpc M ( stream O ) returns ( . a.b.O ) { option deprecated = true ; } rpc N ( O ) returns ( stream O ) ; }
`;

const GAPS = ["\n", "\n\n", "\t", "// a\n", "// é\r\n", "/* b */", "/** c\n * d\n\te */", "/**/", "//\n"];

/** With runs of comments and blank lines after most of the tokens that can have them. */
function commented(seed: number): string {
  const next = seededPicker(seed);
  const gap = () => Array.from({ length: next(5) }, () => GAPS[next(GAPS.length)]).join("");
  return gap() + SCHEMA.replace(/(?<=[;{}])\s/g, gap);
}

test.each(["", " --retain_options"])("descriptors, places and comments%s", async (flag) => {
  for (const text of [
    `\ufeff${SCHEMA}`,
    Buffer.from(commented(9).replace('"é"', '"j"'), "latin1"),
    "",
    "// only\n",
    ...[1, 2, 3].map(commented),
  ]) {
    await expectSameAsProtoc({ "a.proto": text }, `-oset --include_source_info${flag} a.proto`);
  }
});

test("sources import from a descriptor set", async () => {
  const cwd = workspace({ "a.proto": SCHEMA });
  await strop(["protoc", "--include_imports", "-oin", "a.proto"], { cwd });
  const source =
    'import "a.proto"; option (a.b.o) = { q: "" r: 1 G { f: 1 } m {} e: C }; extend a.b.O { optional a.b.E e = 200; }';
  const files = { in: readFileSync(join(cwd, "in")), "b.proto": source };
  await expectSameAsProtoc(files, "--descriptor_set_in=in -I. --include_imports -oset b.proto");
});

const TEXT = `[a.b.O.x1]: "é\\n'" e: B r: [3, -1] G { f: 0.1 } m { key: "z" } m { key: "a" value: 1 } m { key: "z" value: 2 }
  n { key: 2 } n { key: -1 value { d: 1e21 } } y { [type.googleapis.com/a.b.O] { a: 1 } } # no q`;
const BYTES =
  "0801 0802 1001 12020304 1a020801 1a022801 4805 48ffffffffffffffffff01 3b0dcdcccc3d3c 5a020802 5a020801 a20601ff f00101 fd0101020304 7a020801 0d00000000";
const bytes = (hex: string) => Buffer.from(hex.replaceAll(" ", ""), "hex");

test.each([
  ["--encode=a.b.O a.proto", TEXT],
  ["--encode=a.b.O --deterministic_output a.proto", TEXT.replace('"z" value', '"y" value')],
  ["--encode=a.b.O a.proto", "absent: 1"],
  ["--decode=a.b.O a.proto", bytes(BYTES)],
  ["--decode=a.b.O a.proto", bytes("1a05")],
  ["--decode=a.b.Absent a.proto", ""],
  ["--decode_raw", bytes(BYTES)],
  ["--decode_raw", bytes("00")],
])("%s, case %#", (line, stdin) => expectSameAsProtoc({ "a.proto": SCHEMA }, line, stdin));

export const files = [
  ["known syntax", 'syntax = "«proto3¦proto4»";', '1:10 unknown syntax "proto4"; it can be "proto2" or "proto3"'],
  ["known edition", 'edition = "«2023¦2025»";', '1:11 unknown edition "2025"; it can be "2023" or "2024" or "2026"'],
  [
    "syntax first",
    '«¦package a; »syntax = "proto3";',
    '2:1 "syntax" must be the file\'s first statement, and only one may set its syntax or edition',
  ],
  ["one package", "3|package a; «¦package b;»", '3:1 a file has one package, and this one is already in "a"'],
  ["relative package", "3|package «¦.»a;", "2:9 a package's name cannot begin with a dot"],
  ["import exists", '3|import "«b¦c».proto"; @b.proto 3|', '2:1 cannot find the imported file "c.proto"'],
  ["import once", '3|import "b.proto"; «¦import "b.proto";» @b.proto 3|', '3:1 "b.proto" is already imported'],
  [
    "import cycle",
    '3|import "b.proto"; @b.proto 3|«¦import "a.proto";»',
    'b.proto:2:1 importing "a.proto" closes a cycle: b.proto -> a.proto -> b.proto',
  ],
  [
    "clean import path",
    '3|import "«¦./»b.proto"; @b.proto 3|',
    '2:8 cannot import "./b.proto": the path starts at the root of a module, and has no ".", ".." or empty parts',
  ],
  [
    "option import edition",
    '«24¦23»|import option "b.proto"; @b.proto 3|',
    '2:8 "import option" needs edition 2024 or later',
  ],
  [
    "weak import edition",
    '«23¦24»|import weak "b.proto"; @b.proto 3|',
    '2:8 "import weak" is gone from edition 2024 on; use a plain import or "import option"',
  ],
  [
    "option imports last",
    '24|import «¦option »"b.proto"; import "c.proto"; @b.proto 3| @c.proto 3|',
    '3:1 the import of "c.proto" must come before every "import option"',
  ],
  [
    "option import gives no types",
    '24|import «¦option »"b.proto"; message M { B b = 1; } @b.proto 3|message B {}',
    '4:1 "B" comes from an "import option", which serves options only; use a plain import',
  ],
  [
    "lite import",
    '3|import "b.proto"; @b.proto 3|option optimize_for = «SPEED¦LITE_RUNTIME»;',
    '2:1 "b.proto" is optimized for LITE_RUNTIME, so only files that are too can import it',
  ],
  [
    "lite extension (buf allows it)",
    '2|import "b.proto"; option optimize_for = LITE_RUNTIME; extend B { optional int32 x = 1; } @b.proto 2|message B { extensions 1; }',
  ],
  [
    "lite service (buf allows it)",
    "2|option optimize_for = LITE_RUNTIME; option cc_generic_services = true; service S {}",
  ],
];

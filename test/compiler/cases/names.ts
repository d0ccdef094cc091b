export const names = [
  [
    "duplicate message",
    "3|message M {} message «N¦M» {}",
    '2:9 "M" is defined twice: also by the message at a.proto:3',
  ],
  [
    "duplicate across files",
    "3|message M {} @b.proto 3|message «N¦M» {}",
    '2:9 "M" is defined twice: also by the message at b.proto:2',
  ],
  [
    "a nested message and a member of a package",
    "3|package s; message v1 { message X {} } @b.proto 3|package s.v1; message «Y¦X» {}",
    '4:9 "s.v1.X" is defined twice: also by the message at b.proto:3',
  ],
  [
    "a field two levels down and a member of a package",
    "3|message s { message v1 { int32 x = 1; } } @b.proto 3|package s.v1; enum E { «y¦x» = 0; }",
    '4:7 "s.v1.x" is defined twice: also by the enum value at b.proto:4',
  ],
  [
    "a member of a package and a method",
    "3|package S; message X {} @b.proto 3|message M {} service S { rpc «Y¦X»(M) returns (M); }",
    '3:9 "S.X" is defined twice: also by the method at b.proto:4',
  ],
  [
    "a synthetic oneof and a member of a package",
    "3|message s { optional int32 a = 1; } @b.proto 3|package s; message _a {}",
  ],
  [
    "duplicate of an import",
    '3|import "b.proto"; message M {} @b.proto 3|message «N¦M» {}',
    '3:9 "M" is defined twice: also by the message at b.proto:2',
  ],
  [
    "field and oneof",
    "3|message M { oneof a { int32 «b¦a» = 1; } }",
    '4:7 "M.a" is defined twice: also by the oneof at a.proto:3',
  ],
  [
    "sibling enum values",
    "3|enum E { A = 0; } enum F { «B¦A» = 0; }",
    '3:1 "A" is defined twice: also by the enum value at a.proto:6',
  ],
  [
    "map entry name",
    "3|message M { map<int32, M> a_b = 1; message «AbEntry¦ABEntry» {} }",
    '3:15 "M.ABEntry" is defined twice: also by the message at a.proto:4',
  ],
  [
    "package and message",
    '3|package a.b; import "b.proto"; @b.proto 3|message «c¦a» {}',
    '2:9 package "a" has the name of the message in b.proto',
  ],
  ["package and unrelated message (buf allows it)", "3|package a.b; @b.proto 3|message a {}"],
  [
    "duplicate method",
    "3|message M {} service S { rpc A(M) returns (M); rpc «B¦A»(M) returns (M) {} }",
    '4:5 "S.A" is defined twice: also by the method at a.proto:5',
  ],
  ["misspelt type", "3|message Order { «Order¦Ordre» a = 1; }", '3:1 unknown type "Ordre"; did you mean "Order"?'],
  ["misspelt scalar", "3|message M { «string¦strng» a = 1; }", '3:1 unknown type "strng"; did you mean "string"?'],
  [
    "missing import",
    '3|«import "b.proto"; ¦»message M { p.B b = 1; } @b.proto 3|package p; message B {}',
    '3:1 unknown type "p.B"; add: import "b.proto";',
  ],
  [
    "missing built-in import",
    '3|«import "google/protobuf/any.proto"; ¦»message M { google.protobuf.Any b = 1; }',
    '3:1 unknown type "google.protobuf.Any"; add: import "google/protobuf/any.proto";',
  ],
  [
    "imports are not transitive",
    '3|import "b.proto"; message M { C c = 1; } @b.proto 3|import «public ¦»"c.proto"; @c.proto 3|message C {}',
    '4:1 unknown type "C"; add: import "c.proto";',
  ],
  [
    "innermost scope wins",
    "3|package p; message A {} message M { message p {} «.¦»p.A a = 1; }",
    '6:1 unknown type "p.A"; "p" means "p.M.p" here, so write ".p.A"',
  ],
  [
    "types pass over fields",
    "3|message A {} message M { int32 «A¦B» = 1; «A¦B» c = 2; }",
    '5:1 "M.B" is a field, not a type',
  ],
  [
    "rpc takes messages",
    "3|«message E {}¦enum E { A = 0; }» message M {} service S { rpc R(stream E) returns (M); }",
    '7:14 "E" is an enum, not a message',
  ],
  [
    "method hides a message",
    "3|message M {} message N {} service S { rpc M(«.¦»M) returns (N); }",
    '5:7 "S.M" is a method, not a message',
  ],
  [
    "map entry as a type",
    "3|message M { map<int32, M> a = 1; «M¦AEntry» b = 2; }",
    '4:1 "M.AEntry" is the hidden entry type of a map, and cannot be a field\'s type',
  ],
  ["map entry in an rpc", "3|message M { map<int32, M> a = 1; } service S { rpc R(M.AEntry) returns (M); }"],
  [
    "synthetic oneof names",
    '3|message M { optional int32 a = 1; int32 X_a = 2 [json_name = "q"]; oneof _a { int32 b = 3; } optional int32 _c = 4; }',
  ],
  ["synthetic oneof beside a message", "3|message M { optional int32 a = 1; message _a {} }"],
  ["keywords as names", "2|message message { optional message optional = 1; optional int32 option = 2; }"],
  ["keyword as a type", "3|message enum {} message M { enum a = 1; }"],
  ["keywords as values", "3|enum E { option = 0; reserved = 1; }"],
  ["stream as a type", "3|message stream {} service S { rpc R(stream) returns (stream stream); }"],
  ["group as a type", "3|message group {} message M { group a = 1; }"],
  ["map as a type", "3|message map {} message M { map a = 1; }"],
  ["export as a type", "3|message export {} message M { export a = 1; }"],
];

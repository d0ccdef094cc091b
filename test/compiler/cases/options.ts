const OPTION =
  "2D|message O { optional int32 i = 1; optional float f = 2; optional O m = 3; repeated O r = 4; oneof c { bool b = 5; string s = 6; } optional E e = 7; optional group G = 8 {} extensions 100; } enum E { A = 1; } extend *File { optional O o = 5000; }";

export const options = [
  [
    "known option",
    '3|option «java_package¦java_pakage» = "a";',
    '2:8 "java_pakage" is no option of FileOptions; did you mean "java_package"?',
  ],
  [
    "option once",
    '3|option java_package = "a"; option «go_package¦java_package» = "a";',
    '3:1 "java_package" is already set, and is not repeated',
  ],
  ["option type", "3|option deprecated = «true¦True»;", '2:21 "deprecated" takes true or false, not True'],
  [
    "uninterpreted",
    "3|option «deprecated = true¦uninterpreted_option = {}»;",
    '2:1 "uninterpreted_option" is for compilers, and cannot be set',
  ],
  [
    "enum option",
    "3|option optimize_for = «SPEED¦FAST»;",
    '2:23 enum "google.protobuf.FileOptions.OptimizeMode" has no value "FAST"',
  ],
  ["enum option by number (buf allows it)", "3|option optimize_for = 1;"],
  [
    "extendee of an option",
    "3D|extend *«File¦Field» { int32 x = 5000; } option (x) = 1;",
    '6:8 "x" extends "google.protobuf.FieldOptions", not "google.protobuf.FileOptions"',
  ],
  [
    "option scope",
    "3D|message M { extend *Message { int32 x = 5000; } option («M.¦»x) = 1; }",
    '7:8 unknown extension "x"',
  ],
  [
    "targets",
    "3D|extend *File { int32 x = 5000 [targets = TARGET_TYPE_«FILE¦ENUM»]; } option (x) = 1;",
    '6:8 "x" cannot be set on a file; it applies to: enum',
  ],
  [
    "list option",
    "3D|extend *File { repeated int32 x = 5000; } option (x) = «1¦[1]»;",
    "6:14 an option cannot take a list; set a repeated option once for each value",
  ],
  [
    "path through a scalar",
    `${OPTION} option (o).«m¦i».i = 1;`,
    '22:12 "i" is not a message, so it has no fields to set',
  ],
  [
    "path through a list",
    `${OPTION} option (o).«m¦r».i = 1;`,
    '22:12 "r" is repeated; set each of its messages whole, in braces',
  ],
  [
    "path set twice",
    `${OPTION} option (o) = {i: 1}; option (o).«f¦i» = 1;`,
    '23:1 "i" is already set, and is not repeated',
  ],
  [
    "message after its path",
    `${OPTION} option (o).i = 1; option (o)«.m¦» = {};`,
    '23:1 "o" is already set, and is not repeated',
  ],
  [
    "oneof in a literal",
    `${OPTION} option (o) = {b: true, «i: 1¦s: ""»};`,
    '22:24 "s" and "b" are both in oneof "c", so only one can be set',
  ],
  [
    "oneof across options",
    `${OPTION} option (o).b = true; option (o).«i = 1¦s = ""»;`,
    '23:1 "s" and "b" are both in oneof "c", so only one can be set',
  ],
  ["literal field", `${OPTION} option (o) = {«i¦j»: 1};`, '22:15 "O" has no field "j"'],
  [
    "literal colon",
    `${OPTION} option (o) = {m <i: 1>, r [{}, <>], i«:¦» 1};`,
    '22:39 expected ":" after "i", found "1"',
  ],
  ["literal list", `${OPTION} option (o) = {«r¦m»: []};`, '22:18 "m" is not repeated, so it cannot take a list'],
  ["literal bool", `${OPTION} option (o) = {b: «t¦2»};`, '22:18 "b" takes true or false, not 2'],
  ["literal bool as a number", `${OPTION} option (o) = {b: 1};`],
  [
    "literal float",
    `${OPTION} option (o) = {f: «-Infinity¦big»};`,
    '22:18 "f" takes a decimal number, inf or nan, not big',
  ],
  ["literal float suffix", `${OPTION} option (o) = {f: 1.5«¦f»};`, '22:18 "1.5f" is not a valid number'],
  [
    "literal hex float",
    `${OPTION} option (o) = {f: «16¦0x10»};`,
    '22:18 "f" takes a decimal number, inf or nan, not 0x10',
  ],
  ["literal integer", `${OPTION} option (o) = {i: «-1¦1.0»};`, '22:18 "i" takes an integer, not 1.0'],
  ["literal enum number (buf allows it)", `${OPTION} option (o) = {e: 7};`],
  [
    "literal extension",
    `${OPTION} extend O { optional int32 x = 100; } option (o) = {[«¦.»x]: 1};`,
    '25:16 expected an extension\'s name or a type URL, found "."',
  ],
  ["literal group", `${OPTION} option (o) = {«G¦GG» {}, m {g {}}};`, '22:15 "O" has no field "GG"; did you mean "g"?'],
  [
    "literal hash comment",
    `${OPTION} option (o) = {«//¦#» note\ni: 1};`,
    '22:15 "#" does not start a comment; use "//"',
  ],
  ["literal separators", `${OPTION} option (o) = {i: 1,«¦,» f: 1;};`, '22:20 expected a field name or "}", found ","'],
  [
    "infinite option",
    `${OPTION} option (o).f = «inf¦infinity»;`,
    '22:16 "f" takes a decimal number, inf or nan, not infinity',
  ],
  [
    "required in a literal",
    "2D|message O { required int32 i = 1; } extend *File { optional O o = 5000; } option (o) = {«i: 1¦»};",
    '9:1 this "O" lacks its required field "i"',
  ],
  [
    "required by path",
    "2D|message O { required int32 i = 1; optional int32 j = 2; } extend *File { optional O o = 5000; } option (o).«i¦j» = 1;",
    '10:1 this "O" lacks its required field "i"',
  ],
  [
    "map in a literal",
    '3D|message O { map<string, int32> m = 1; } extend *File { O o = 5000; } option (o) = {m {key: "a"}, m {«value¦val»: 1}};',
    '9:32 "O.MEntry" has no field "val"',
  ],
  [
    "zero set twice",
    "3D|message O { int32 i = 1; } extend *File { O o = 5000; } option (o) = {i: 0«¦, i: 0»};",
    '9:21 "i" is already set, and is not repeated',
  ],
  [
    "any type",
    '3D|import "google/protobuf/any.proto"; message M {} extend *File { google.protobuf.Any o = 5000; } option (o) = {[type.googleapis.com/«M¦N»] {}};',
    '8:15 unknown message ".N"',
  ],
  [
    "any host",
    '3D|import "google/protobuf/any.proto"; message M {} extend *File { google.protobuf.Any o = 5000; } option (o) = {[«type.googleprod.com¦example.com»/M] {}};',
    '8:15 a type URL must begin with "type.googleapis.com/" or "type.googleprod.com/"',
  ],
];

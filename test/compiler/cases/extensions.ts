export const extensions = [
  ["proto3 ranges", "«2¦3»|message M { extensions 1; }", "3:1 a proto3 message cannot have extension ranges"],
  [
    "range holds a field",
    "2|message M { extensions 2 to 4; optional M a = «1¦2»; }",
    '4:16 field "a" uses number 2, which is in the extension range 2 to 4',
  ],
  [
    "range overlaps reserved",
    "2|message M { extensions 2 to 4; reserved «5¦4»; }",
    "3:12 the extension range 2 to 4 overlaps the reserved range 4",
  ],
  [
    "range limit",
    "2|message M { extensions 1 to «536870911¦536870912»; }",
    "3:17 numbers here must be from 1 to 536870911",
  ],
  [
    "number in range",
    "2|message M { extensions 1; } extend M { optional M a = «1¦2»; }",
    '6:16 "M" has no extension range that holds number 2',
  ],
  [
    "number once",
    "2|message M { extensions 1, 2; } extend M { optional M a = 1; optional M b = «2¦1»; }",
    '7:16 number 1 of "M" is already used by "a" in a.proto',
  ],
  [
    "number once across files",
    '2|message M { extensions 1, 2; } extend M { optional M a = 1; } @b.proto 2|import "a.proto"; extend M { optional M b = «2¦1»; }',
    'b.proto:4:16 number 1 of "M" is already used by "a" in a.proto',
  ],
  [
    "number once among siblings",
    "2D|extend *File { optional int32 a = 5000; } @b.proto 2D|extend *File { optional int32 b = «5001¦5000»; }",
    'b.proto:4:20 number 5000 of "google.protobuf.FileOptions" is already used by "a" in a.proto',
  ],
  [
    "required extension",
    "2|message M { extensions 1; } extend M { «optional¦required» M a = 1; }",
    '6:1 extension "a" cannot be required',
  ],
  [
    "map extension",
    "23|message M { extensions 1; } extend M { «M¦map<int32, M>» a = 1; }",
    "6:1 a map cannot be an extension; wrap it in a message",
  ],
  [
    "empty extend",
    "2|message M { extensions 1; } extend M { «optional M a = 1; ¦»}",
    "5:1 an extend block needs at least one field",
  ],
  [
    "extension JSON name",
    '2|message M { extensions 1; } extend M { optional M a = 1 [json_name = "«a¦b»"]; }',
    "6:31 an extension cannot have a json_name",
  ],
  [
    "unverified lazy extension (buf allows it)",
    "2|message M { extensions 1; } extend M { optional M a = 1 [unverified_lazy = true]; }",
  ],
  [
    "proto3 extendee",
    '«2¦3»|import "b.proto"; extend B { optional B a = 1; } @b.proto 2|message B { extensions 1; }',
    '3:8 proto3 can extend only the options messages, not "B"',
  ],
  [
    "message set fields",
    "2|message M { option message_set_wire_format = true; extensions 4 to max; «¦optional M a = 1; »}",
    '5:12 message set "M" can have only extensions, not field "a"',
  ],
  [
    "message set items",
    "2|message M { option message_set_wire_format = true; extensions 4 to max; } extend M { optional «M¦int32» a = 2000000000; }",
    '7:10 "a" extends a message set, so it must be a message and not repeated',
  ],
  [
    "declared name",
    '2|message M { extensions 1 [declaration = {number: 1, full_name: ".a", type: ".M"}]; } extend M { optional M «a¦b» = 1; }',
    '6:12 extension number 1 of "M" is declared with the name ".a", not ".b"',
  ],
  [
    "declared type",
    '2|message M { extensions 1 [declaration = {number: 1, full_name: ".a", type: "bool"}]; } extend M { optional «bool¦M» a = 1; }',
    '6:10 extension number 1 of "M" is declared with the type "bool", not ".M"',
  ],
  [
    "declared label",
    '2|message M { extensions 1 [declaration = {number: 1, full_name: ".a", type: ".M"}]; } extend M { «optional¦repeated» M a = 1; }',
    '6:1 extension number 1 of "M" is declared as not repeated',
  ],
  [
    "reserved declaration",
    "2|message M { extensions 1 [declaration = {number: 1, reserved: true}]; extensions 2; } extend M { optional M a = «2¦1»; }",
    '7:16 extension number 1 of "M" is reserved',
  ],
  [
    "undeclared",
    "2|message M { extensions 1 [verification = «UNVERIFIED¦DECLARATION»]; } extend M { optional M a = 1; }",
    '6:16 extension number 1 of "M" is in a range that needs declarations, and has none',
  ],
  [
    "declaration in range",
    "2|message M { extensions 1 [declaration = {number: «1¦2», reserved: true}]; }",
    "3:30 declared number 2 is outside the range 1 to 1",
  ],
  [
    "declaration dot",
    '2|message M { extensions 1 [declaration = {number: 1, full_name: "«.¦»a", type: ".M"}]; }',
    '3:41 "a" is not a full name with a leading dot',
  ],
  [
    "declaration complete",
    '2|message M { extensions 1 [declaration = {number: 1, full_name: ".a"«, type: ".M"¦»}]; }',
    '3:15 an extension declaration needs both "full_name" and "type"; a reserved one may have neither',
  ],
  [
    "declaration verified",
    "2|message M { extensions 1 [verification = «DECLARATION¦UNVERIFIED», declaration = {number: 1, reserved: true}]; }",
    "3:15 a range with declarations cannot be UNVERIFIED",
  ],
];

export const features = [
  [
    "features need an edition",
    "«23¦3»|option features.enum_type = OPEN;",
    "2:1 features can be set only in a file of an edition",
  ],
  [
    "feature target",
    "23|message M { option features.«json_format = ALLOW¦enum_type = OPEN»; }",
    '3:17 "enum_type" cannot be set on a message; it applies to: enum, file',
  ],
  [
    "unknown value",
    "23|option features.enum_type = «OPEN¦ENUM_TYPE_UNKNOWN»;",
    '2:1 feature "enum_type" needs one of its known values',
  ],
  [
    "required file",
    "23|option features.field_presence = «IMPLICIT¦LEGACY_REQUIRED»;",
    "2:1 LEGACY_REQUIRED can be set on fields, but not on a whole file",
  ],
  [
    "implicit default (buf allows it)",
    "23|message M { int32 a = 1 [default = 1, features.field_presence = IMPLICIT]; }",
  ],
  [
    "implicit closed enum",
    "23|option features.field_presence = IMPLICIT; enum E { option features.enum_type = «OPEN¦CLOSED»; A = 0; } message M { E a = 1; }",
    '8:1 field "a" has implicit presence, so it cannot use the closed enum "E"',
  ],
  [
    "implicit closed enum in a map (buf allows it)",
    "23|option features.field_presence = IMPLICIT; enum E { option features.enum_type = CLOSED; A = 0; } message M { map<int32, E> a = 1; }",
  ],
  [
    "implicit message",
    "23|message M { «int32¦M» a = 1 [features.field_presence = IMPLICIT]; }",
    '3:10 "field_presence" cannot be IMPLICIT on a message field',
  ],
  [
    "repeated presence",
    "23|message M { «¦repeated »M a = 1 [features.field_presence = EXPLICIT]; }",
    '3:19 "field_presence" cannot be set on a repeated field or a map',
  ],
  [
    "oneof presence",
    "23|message M { oneof o { M a = 1«¦ [features.field_presence = EXPLICIT]»; } }",
    '4:10 "field_presence" cannot be set on a field of a oneof',
  ],
  [
    "extension presence",
    "23|message M { extensions 1; } extend M { M a = 1«¦ [features.field_presence = EXPLICIT]»; }",
    '6:10 "field_presence" cannot be set on an extension',
  ],
  [
    "repeated encoding",
    "23|message M { «repeated ¦»int32 a = 1 [features.repeated_field_encoding = EXPANDED]; }",
    '3:14 "repeated_field_encoding" applies only to repeated fields',
  ],
  [
    "packed map",
    "23|message M { map<int32, int32> a = 1 [features.repeated_field_encoding = «EXPANDED¦PACKED»]; }",
    '3:26 "repeated_field_encoding" can be PACKED only for numbers, bools and enums',
  ],
  [
    "UTF-8 on a map",
    "23|message M { map<«string¦int32», M> a = 1 [features.utf8_validation = NONE]; }",
    '3:22 "utf8_validation" applies only to strings',
  ],
  [
    "delimited map",
    "23|message M { «M¦map<int32, M>» a = 1 [features.message_encoding = DELIMITED]; }",
    '3:22 "message_encoding" applies only to message fields, and not to maps',
  ],
  [
    "packed option",
    "«3¦23»|message M { repeated int32 a = 1 [packed = true]; }",
    '3:23 "packed" is not for editions; use features.repeated_field_encoding',
  ],
  [
    "ctype option",
    "«23¦24»|message M { string a = 1 [ctype = CORD]; }",
    '3:15 "ctype" is gone from edition 2024 on; use features.(pb.cpp).string_type',
  ],
  [
    "Java UTF-8 option",
    "«3¦23»|option java_string_check_utf8 = true;",
    '2:1 "java_string_check_utf8" is not for editions; use features.(pb.java).utf8_validation',
  ],
  [
    "removed option",
    "«23¦24»|option java_multiple_files = true;",
    '2:8 "java_multiple_files" is gone from edition 2024 on',
  ],
  [
    "later feature",
    "«24¦23»|option features.enforce_naming_style = STYLE2024;",
    '2:17 "enforce_naming_style" needs edition 2024 or later, and this file is edition 2023',
  ],
  ["later feature value", "24|option features.enforce_naming_style = STYLE2026;"],
  [
    "own feature in its file (buf allows it)",
    "23D|message F { bool b = 1; } extend google.protobuf.FeatureSet { F f = 9995; } option features.(f).b = true;",
  ],
  [
    "value lifetime in proto3",
    '«23¦3»|import "b.proto"; option (e) = B; @b.proto 2D|enum E { A = 0; B = 1 [feature_support.edition_introduced = EDITION_2023]; } extend *File { optional E e = 5000; }',
    '3:14 "B" needs edition 2023 or later, and this file is proto3',
  ],
  [
    "deprecation warning",
    '2|message M { optional bool b = 1 [feature_support = {edition_introduced: EDITION_2023, edition_deprecated: EDITION_2024«, deprecation_warning: "a"¦»}]; }',
    '3:75 "edition_deprecated" needs "deprecation_warning" beside it',
  ],
  [
    "removal order",
    '2|message M { optional bool b = 1 [feature_support = {edition_introduced: EDITION_2024, edition_removed: EDITION_«2026¦2023», removal_error: "a"}]; }',
    '3:75 "edition_removed" cannot come before "edition_introduced"',
  ],
  [
    "value removal order",
    '2|enum E { A = 0 [feature_support = {edition_introduced: EDITION_2024, edition_removed: EDITION_«2026¦2023», removal_error: "a"}]; }',
    '3:61 "edition_removed" cannot come before "edition_introduced"',
  ],
  [
    "value deprecation warning",
    '2|enum E { A = 0 [feature_support = {edition_deprecated: EDITION_2024«, deprecation_warning: "a"¦»}]; }',
    '3:27 "edition_deprecated" needs "deprecation_warning" beside it',
  ],
  ["visibility edition", "«24¦23»|export message M {}", '2:1 "export" needs edition 2024 or later'],
  [
    "local type",
    '24|import "b.proto"; message M { B b = 1; } @b.proto 24|«export¦local» message B {}',
    '4:1 "B" is local to "b.proto"; mark it "export" there to use it here',
  ],
  [
    "nested is local",
    '24|import "b.proto"; message M { B.C b = 1; } @b.proto 24|message B { «export ¦»message C {} }',
    '4:1 "B.C" is local to "b.proto"; mark it "export" there to use it here',
  ],
  [
    "local in an rpc",
    '24|import "b.proto"; message M {} service S { rpc R(B) returns (M); } @b.proto 24|«export¦local» message B {}',
    '5:7 "B" is local to "b.proto"; mark it "export" there to use it here',
  ],
  [
    "2026 default visibility",
    '26|import "b.proto"; message M { B b = 1; } @b.proto 26|«export ¦»message B {}',
    '4:1 "B" is local to "b.proto"; mark it "export" there to use it here',
  ],
  [
    "strict nested",
    "24|option features.default_symbol_visibility = «LOCAL_ALL¦STRICT»; message M { export message N {} }",
    '4:1 with STRICT visibility the nested message "N" cannot be exported; move it to the top level',
  ],
  [
    "strict namespace",
    "24|option features.default_symbol_visibility = STRICT; «local¦export» message M { export enum E { A = 0; } reserved 1 to max; }",
    '4:1 with STRICT visibility the nested enum "E" cannot be exported; move it to the top level',
  ],
  [
    "strict namespace without a keyword",
    "26|message M { export enum E { A = 0; } reserved «1¦2» to max; }",
    '3:1 with STRICT visibility the nested enum "E" cannot be exported; move it to the top level',
  ],
  ["message style", "24|message «M1¦M_a» {}", '2:9 message "M_a" must be TitleCase'],
  [
    "field style",
    "24|message M { M «a1¦a_1» = 1; }",
    '3:3 field "a_1" must be lower_snake_case, with a letter after each "_"',
  ],
  [
    "value style",
    "24|enum E { «A_B¦Ab» = 0; }",
    '3:1 enum value "Ab" must be UPPER_SNAKE_CASE, with a letter after each "_"',
  ],
  ["package style", "24|package a.«b¦B»;", '2:9 package "a.B" must be lower_snake_case, with a letter after each "_"'],
  [
    "accessor prefix",
    "«24¦26»|message M { M a = 1; M has_a = 2; }",
    '4:3 field "has_a" would collide with the generated accessors of "a"',
  ],
  [
    "accessor suffix",
    "«24¦26»|message M { M a = 1; M a_value = 2; }",
    '4:3 field "a_value" would collide with the generated accessors of "a"',
  ],
  [
    "accessor of a oneof",
    "«24¦26»|message M { oneof a { M b = 1; } M clear_a = 2; }",
    '6:3 field "clear_a" would collide with the generated accessors of "a"',
  ],
  [
    "descriptor field",
    "«24¦26»|message M { M descriptor = 1; }",
    '3:3 field "descriptor" would collide with generated code',
  ],
];

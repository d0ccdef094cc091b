export const enums = [
  ["empty enum", "3|enum E { «A = 0; ¦»}", '2:6 enum "E" needs at least one value'],
  ["first value", "«2¦3»|enum E { A = 1; }", '3:5 the first value of the open enum "E" must be 0'],
  [
    "value range",
    "2|enum E { A = «-2147483648¦2147483648»; }",
    '3:5 the number of "A" must be from -2147483648 to 2147483647',
  ],
  [
    "alias",
    "3|enum E { «option allow_alias = true; ¦»A = 0; B = 0; }",
    '4:5 enum value "B" uses number 0, which "A" already has',
  ],
  [
    "unused alias",
    "3|enum E { option allow_alias = true; A = 0; B = «0¦1»; }",
    '3:1 enum "E" allows aliases, but no two values share a number',
  ],
  ["alias false", "3|enum E { option allow_alias = false; A = 0; }"],
  [
    "reserved value",
    "2|enum E { reserved -5 to -1, 9 to max; A = «0¦-1»; }",
    '4:5 enum value "A" uses number -1, which is in the reserved range -5 to -1',
  ],
  ["reserved value name", '2|enum E { reserved "B"; «A¦B» = 0; }', '4:1 enum value "B" has a name that "E" reserves'],
  [
    "stripped prefix",
    "3|enum FooBar { FOO_BAR_A = 0; «B¦a» = 1; }",
    '4:1 enum value "a" is the same as "FOO_BAR_A" once case and the enum\'s name as a prefix are ignored',
  ],
  [
    "stripped prefix in proto2",
    "«2¦3»|enum Foo { FOO_A = 0; A = 1; }",
    '4:1 enum value "A" is the same as "FOO_A" once case and the enum\'s name as a prefix are ignored',
  ],
  [
    "stripped underscores",
    "3|enum E { A_B = 0; «AB¦A__B» = 1; }",
    '4:1 enum value "A__B" is the same as "A_B" once case and the enum\'s name as a prefix are ignored',
  ],
  [
    "stripped digits",
    "3|enum E { A_1 = 0; «A2¦A1» = 1; }",
    '4:1 enum value "A1" is the same as "A_1" once case and the enum\'s name as a prefix are ignored',
  ],
  [
    "stripped with best effort (buf allows it)",
    "23|enum E { option features.json_format = LEGACY_BEST_EFFORT; E_A = 0; A = 1; }",
  ],
  [
    "custom JSON names",
    '26|import "google/protobuf/json_enumvalue_options.proto"; enum E { A = 0; B = 1 [(pb.enumvalue.json).string = "«b¦A»"]; }',
    '5:1 the JSON name of "B" is already that of "A"',
  ],
];

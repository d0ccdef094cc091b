export const tokens = [
  [
    "octal digits",
    "3|message M { int32 a = «07¦08»; }",
    '3:11 "08" is not a valid number: a leading zero means an octal integer',
  ],
  ["hex digits", "3|message M { int32 a = «0x1F¦0x»; }", '3:11 "0x" is not a valid number'],
  ["a number ends before a word", "2|message M { reserved «1 to¦1to» 5; }", '3:10 "1to" is not a valid number'],
  ["exponent", "2|message M { optional float a = 1 [default = «1.e+3¦1e»]; }", '3:33 "1e" is not a valid number'],
  ["float suffix", "2|message M { optional float a = 1 [default = «.5¦.5f»]; }", '3:33 ".5f" is not a valid number'],
  ["float with a leading zero (buf allows it)", "2|message M { optional float a = 1 [default = 00.5]; }"],
  [
    "escapes",
    '2|option java_package = "«\\a\\?\\x4\\101\\u00e9¦\\q»";',
    '2:24 "\\q" is not a valid escape; a backslash is written "\\\\"',
  ],
  [
    "code points",
    '2|option java_package = "«\\U0010FFFF¦\\U0020FFFF»";',
    '2:24 "\\U0020FFFF" is not a valid escape; a backslash is written "\\\\"',
  ],
  [
    "closed string",
    "3|option java_package = \"a«\" 'b';¦;» message M {}",
    "2:23 this string is not closed before the end of the line",
  ],
  ["closed comment", "3|message M {} /* a «*/¦»", '3:1 this comment is never closed with "*/"'],
  ["hash comment", "3|message M {} «//¦#» a", '3:1 "#" does not start a comment; use "//"'],
];

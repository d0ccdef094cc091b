import { expect, test } from "vitest";
import { flagged } from "../support/lint.js";

const RULE = "FIELD_LOWER_SNAKE_CASE";
const FIELD = "optional int32 Bad = 1;";
const EXTENDED = "message M { extensions 1 to 9; }";

/** `@` stands for a directive on a line of its own. */
const withDirective = (rule, text) => text.replaceAll("@", `\n// buf:lint:ignore ${rule}\n`);

test.each([
  [RULE, `message M { @ ${FIELD} }`],
  [RULE, `@ message M { message N { ${FIELD} } }`],
  [RULE, `message M { @ optional group G = 1 { ${FIELD} } }`],
  [RULE, `${EXTENDED} @ extend M { ${FIELD} }`],
  [RULE, `${EXTENDED} @ extend M { optional int32 a = 2; } extend M { ${FIELD} }`],
  ["FIELD_NOT_REQUIRED", "message M { @ required group G = 1 {} }"],
  ["ENUM_FIRST_VALUE_ZERO", "enum E { @ A = 1; }"],
  ["ENUM_NO_ALLOW_ALIAS", "enum E { @ option allow_alias = true; A = 0; B = 0; }"],
  ["ENUM_NO_ALLOW_ALIAS", "@ enum E { option allow_alias = true; A = 0; B = 0; }"],
  ["IMPORT_USED", '@ import "google/protobuf/any.proto";'],
  ["PACKAGE_VERSION_SUFFIX", "@ package a;"],
  ["RPC_REQUEST_STANDARD_NAME", "message M {} @ service S { rpc A(M) returns (M); }"],
])("%s is silenced in %s", (rule, text) => {
  expect(flagged(rule, withDirective(rule, text))).toEqual([]);
  expect(flagged(rule, withDirective(rule, text), { allowCommentIgnores: false })).toHaveLength(1);
});

test.each([
  [RULE, `@ syntax = "proto2"; message M { ${FIELD} }`],
  [RULE, `@ package a; message M { ${FIELD} }`],
  [RULE, "message M { @ oneof o { int32 Bad = 1; } }"],
  [RULE, "message M { optional int32 @ Bad = 1; }"],
  [RULE, `message M { @\n${FIELD} }`],
  [RULE, `${EXTENDED} extend M { optional int32 a = 2; } @ extend M { ${FIELD} }`],
  ["PACKAGE_DEFINED", '@ syntax = "proto2";'],
  ["RPC_REQUEST_STANDARD_NAME", "message M {} service S { rpc A(@ M) returns (M); }"],
])("%s is not silenced in %s", (rule, text) => {
  expect(flagged(rule, withDirective(rule, text))).toHaveLength(1);
});

test.each([
  [`//buf:lint:ignore ${RULE}`, []],
  [`// Why.\n// buf:lint:ignore ${RULE} and a reason`, []],
  [`/* buf:lint:ignore ${RULE} */`, []],
  [`// buf:lint:ignore ${RULE}\r`, []],
  [`// buf:lint:ignore  ${RULE}`, ["Bad"]],
  [`// see buf:lint:ignore ${RULE}`, ["Bad"]],
  [`/// buf:lint:ignore ${RULE}`, ["Bad"]],
  [`// buf:lint:ignore COMMENT_FIELD ${RULE}`, ["Bad"]],
  ["// buf:lint:ignore BASIC", ["Bad"]],
])("the comment %j leaves %j", (comment, expected) => {
  expect(flagged(RULE, `message M {\n${comment}\n${FIELD}\n}`)).toEqual(expected);
});

const SIGNED = "A negative value takes ten bytes, so `sint32` and `sint64` suit those better.";

/** What hover and completion say about the language's own types. */
export const BUILT_IN_TYPES: ReadonlyMap<string, string> = new Map([
  ["string", "Text in UTF-8."],
  ["bytes", "Any sequence of bytes. JSON has it in Base64."],
  ["bool", "True or false."],
  ["int32", `A 32-bit integer, in as few bytes as it needs. ${SIGNED}`],
  ["int64", `A 64-bit integer, in as few bytes as it needs. ${SIGNED} JSON has it as a string.`],
  ["uint32", "A 32-bit integer without a sign, in as few bytes as it needs."],
  ["uint64", "A 64-bit integer without a sign, in as few bytes as it needs. JSON has it as a string."],
  ["sint32", "A 32-bit integer that takes few bytes when it is near zero, on either side."],
  ["sint64", "A 64-bit integer that takes few bytes when it is near zero, on either side. JSON has it as a string."],
  ["fixed32", "A 32-bit integer without a sign, always in four bytes."],
  ["fixed64", "A 64-bit integer without a sign, always in eight bytes. JSON has it as a string."],
  ["sfixed32", "A 32-bit integer, always in four bytes."],
  ["sfixed64", "A 64-bit integer, always in eight bytes. JSON has it as a string."],
  ["float", "A 32-bit floating-point number."],
  ["double", "A 64-bit floating-point number."],
  ["map", "Values by key, in no order. A key is an integer, a bool or a string."],
]);

/** They are written among a field's options, but no options message has them. */
export const PSEUDO_OPTIONS: ReadonlyMap<string, string> = new Map([
  ["default", "What the field reads as while it is not set."],
  ["json_name", "The field's key in JSON, in place of its name in lowerCamelCase."],
]);

import { expect, test } from "vitest";
import { encodeImage } from "../../src/image/encode.js";
import { decodeText } from "../../src/system/decode.js";
import { compileFiles } from "../support/compile.js";
import { errorsIn } from "../support/schemas.js";

const CLEAN = 'syntax = "proto3";\n// Café\nmessage A {\n  /* one\n   * two */\n  string a = 1; // three\n}\n';

function imageOf(content) {
  const { schema, diagnostics } = compileFiles({ "a.proto": content });
  expect(diagnostics).toEqual([]);
  return Buffer.from(encodeImage(schema)).toString("hex");
}

test.each([
  ["a byte-order mark", Buffer.from(`\ufeff${CLEAN}`)],
  ["CRLF", Buffer.from(CLEAN.replaceAll("\n", "\r\n"))],
  ["UTF-16LE", Buffer.from(`\ufeff${CLEAN}`, "utf16le")],
  ["UTF-16BE", Buffer.from(`\ufeff${CLEAN}`, "utf16le").swap16()],
  ["UTF-16LE without a mark", Buffer.from(CLEAN, "utf16le")],
  ["UTF-16BE without a mark", Buffer.from(CLEAN, "utf16le").swap16()],
  ["a Latin-1 comment", Buffer.from(CLEAN, "latin1")],
])("%s gives the clean file's image", (_, bytes) => {
  expect(imageOf(bytes)).toBe(imageOf(CLEAN));
});

test("a stray byte leaves the UTF-8 around it alone", () => {
  expect(decodeText(Buffer.concat([Buffer.from("é "), Buffer.from([0x93, 0xe9]), Buffer.from(" €")])).text).toBe(
    "é “é €",
  );
});

test("a Latin-1 string is refused, not guessed", () => {
  expect(errorsIn({ "a.proto": Buffer.from('option go_package = "é";', "latin1") })).toEqual([
    "1:22 this string is not UTF-8; save the file as UTF-8, or write the byte as an escape",
  ]);
});

import { BinaryWriter, WireType } from "@bufbuild/protobuf/wire";
import { expect, test } from "vitest";
import { WireWriter } from "../../src/image/wire-writer.js";
import { hex } from "./support.js";

test.each([0, 127, 128, 16_383, 16_384, 2 ** 21 - 1, 2 ** 21])("nests a string of %i bytes", (size) => {
  const text = "x".repeat(size);
  const out = new WireWriter();
  const start = out.begin(1);
  out.stringField(2, text);
  out.end(start);
  const expected = new BinaryWriter().tag(1, WireType.LengthDelimited).fork().tag(2, WireType.LengthDelimited);
  expect(Buffer.compare(out.finish(), expected.string(text).join().finish())).toBe(0);
});

test.each(["é", "a日本b", "😀".repeat(10_000)])("writes text beyond ASCII as UTF-8 (%#)", (text) => {
  const out = new WireWriter();
  out.append(`<${text}>`, 1, text.length + 1);
  expect(Buffer.from(out.finish()).toString()).toBe(text);
});

test("writes the greatest field number and negative numbers", () => {
  const out = new WireWriter();
  out.int32Field(2 ** 29 - 1, -1);
  expect(hex(out.finish())).toBe("f8ffffff0fffffffffffffffffff01");
});

test("takes back an empty field on request", () => {
  const out = new WireWriter();
  out.endUnlessEmpty(out.begin(1));
  out.end(out.begin(2));
  expect(hex(out.finish())).toBe("1200");
});

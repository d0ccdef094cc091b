import { expect, test } from "vitest";
import { splitDocuments } from "../../../src/message/curl/documents.js";

test.each([
  ["", []],
  [" \n", []],
  ['{"a":"}\\""}{"b":[{}]}\n', ['{"a":"}\\""}', '{"b":[{}]}']],
  ['"1s""é" 5 true[1]', ['"1s"', '"é"', "5", "true", "[1]"]],
  ["{} {", ["{}", "{"]],
  ["{}}", ["{}", "}"]],
])("splits %j, however it arrives", async (text, expected) => {
  const whole = Buffer.from(text);
  for (const chunks of [[whole], [...whole].map((byte) => Uint8Array.of(byte))]) {
    const documents = [];
    for await (const document of splitDocuments(chunks)) documents.push(document.toString().trim());
    expect(documents).toEqual(expected);
  }
});

import { expect, test } from "vitest";
import { withoutCredentials } from "../../../src/system/net/redact.js";

test.each([
  ["https://me:secret@a.test/x.git#branch=b", "https://a.test/x.git#branch=b"],
  ["https://token@a.test/x", "https://a.test/x"],
  ["https://me:se@cret@a.test/x", "https://a.test/x"],
  ["https://me:se/cret@a.test/x", "https://a.test/x"],
  ["https://me:12/cret@a.test/x", "https://a.test/x"],
  ["https://me:se@c/ret@a.test/x", "https://a.test/x"],
  ["https://me:se#cret@a.test/x", "https://a.test/x"],
  ["https://a.test/x.zip?signature=secret#subdir=p", "https://a.test/x.zip#subdir=p"],
  ["ssh://me:secret@a.test/x", "ssh://a.test/x"],
  ["ssh://git@a.test/x", "ssh://git@a.test/x"],
  ["https://a.test/@scope/x.tgz", "https://a.test/@scope/x.tgz"],
  ["folder/a@b?", "folder/a@b?"],
])("%s is shown as %s", (text, shown) => {
  expect(withoutCredentials(text)).toBe(shown);
});

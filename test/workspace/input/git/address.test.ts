import { expect, test } from "vitest";
import { isRemote, resolveAddress } from "../../../../src/workspace/input/git/address.js";

test.each([
  ["https://example.com/a.git", true],
  ["ssh://git@example.com/a.git", true],
  ["git@example.com:a/b.git", true],
  ["file:///a.git", false],
  ["C:/a/.git", false],
  ["../a.git", false],
  ["ext::command", false],
  ["ssh://-v/a.git", false],
])("%s is remote: %s", (address, expected) => expect(isRemote(address)).toBe(expected));

test.each([
  ["https://example.com/org/a.git", "../b.git", "https://example.com/org/b.git"],
  ["git@example.com:org/a.git", "../../other/b.git", "git@example.com:other/b.git"],
  ["/repos/a", "./b", "/repos/a/b"],
  ["/repos/a", "https://example.com/b.git", "https://example.com/b.git"],
])("a submodule of %s at %s is %s", (parent, url, expected) => expect(resolveAddress(parent, url)).toBe(expected));

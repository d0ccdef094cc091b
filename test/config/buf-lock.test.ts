import { expect, test } from "vitest";
import { SourceFile } from "../../src/compiler/source/source-file.js";
import { formatBufLock, readBufLock } from "../../src/config/buf-lock.js";

const COMMIT = "a".repeat(32);
const B5 = `b5:${"b".repeat(128)}`;
const read = (text) => readBufLock(new SourceFile("buf.lock", text));
const entry = ({ name = "example.com/acme/a", commit = COMMIT, digest = B5 }) =>
  `\n- {name: ${name}, commit: ${commit}, digest: "${digest}"}`;

test("a lock without a version is v1beta1", () => {
  expect(read("")).toMatchObject({ version: "v1beta1", pins: [] });
});

test.each(["0".repeat(32), `1e${"1".repeat(30)}`])("the commit %s stays text", (commit) => {
  const pin = { registry: "example.com", owner: "acme", name: "a", commit, digest: B5 };
  expect(read(formatBufLock("v2", [pin])).pins).toEqual([pin]);
  expect(read(`version: v2\ndeps:${entry({ commit })}`).pins).toEqual([pin]);
});

test.each([
  [entry({ name: "example.com/../a" }), /3:3: the module name/],
  [entry({ commit: "../a" }), /32 hexadecimal/],
  [entry({ digest: "b5:ab" }), /128 hexadecimal/],
  [entry({ digest: "" }), /must be "b5:"/],
  [entry({ digest: B5.replace("b5", "shake256") }), /must be "b5:"/],
  [entry({}) + entry({}), /4:3: .* pinned twice/],
  ["\n- {remote: example.com}", /remote/],
])("refuses %s", (deps, message) => {
  expect(() => read(`version: v2\ndeps:${deps}`)).toThrow(message);
});

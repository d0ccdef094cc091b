import { describe, expect, test } from "vitest";
import { diskTree } from "../../../src/workspace/input/disk-tree.js";
import { memoryTree } from "../../../src/workspace/input/memory-tree.js";
import { workspace } from "../../support/cli.js";

const EVERYTHING = { keepsFile: () => true, entersFolder: () => true };
const FILES = { "a/one": "1", "a/b/two": "2", "ab/three": "3" };

describe.each([
  ["disk", () => diskTree(workspace(FILES), true)],
  ["memory", () => memoryTree(new Map(Object.entries(FILES).map(([path, text]) => [path, Buffer.from(text)])))],
])("a %s tree", (_, open) => {
  test("reads files, and nothing else", () => {
    const tree = open();
    const paths = ["a/one", "a", "absent", "a/one/below"];
    expect(paths.map((path) => tree.read(path)?.toString())).toEqual(["1", undefined, undefined, undefined]);
    expect(paths.map(tree.isFile)).toEqual([true, false, false, false]);
  });

  test("walks from a folder or a file", () => {
    const tree = open();
    expect(tree.walk("a", EVERYTHING).sort()).toEqual(["a/b/two", "a/one"]);
    expect(tree.walk("a/one", EVERYTHING)).toEqual(["a/one"]);
    expect(tree.walk("absent", EVERYTHING)).toEqual([]);
    expect(tree.walk(".", { ...EVERYTHING, keepsFile: (path) => path.endsWith("three") })).toEqual(["ab/three"]);
  });
});

describe.skipIf(process.platform === "win32")("symbolic links", () => {
  test.each([
    ["lead out of the folder", { "m/out": "->../o", "o/f": "" }, ["m/out/f"]],
    ["may loop", { "m/a/up": "->..", "m/a/here": "->.", "m/a/f": "" }, ["m/a/f"]],
    ["may dangle", { "m/gone": "->absent", "m/f": "" }, ["m/f"]],
    ["do not repeat what came before", { "m/a/f": "", "m/b": "->a", "m/c": "->a/f" }, ["m/a/f"]],
    ["do not hide what comes after", { "m/a": "->b", "m/b/f": "" }, ["m/a/f", "m/b/f"]],
    ["do not repeat each other", { "m/a": "->../f", "m/b": "->../f", f: "" }, ["m/a"]],
    ["may be the start", { m: "->o", "o/a": "->b", "o/b/f": "" }, ["m/a/f"]],
  ])("%s", (_, files, expected) => {
    expect(diskTree(workspace(files), true).walk("m", EVERYTHING)).toEqual(expected);
  });

  test("do not bring back a skipped folder", () => {
    const tree = diskTree(workspace({ "skipped/f": "", vendor: "->skipped" }), true);
    expect(tree.walk(".", { ...EVERYTHING, entersFolder: (path) => path !== "skipped" })).toEqual([]);
  });

  test("count as absent when disabled", () => {
    const tree = diskTree(workspace({ a: "->f", f: "" }), false);
    expect([tree.walk(".", EVERYTHING), tree.isFile("a"), tree.read("a")]).toEqual([["f"], false, undefined]);
  });

  test("that point at themselves are named", () => {
    expect(() => diskTree(workspace({ self: "->self" }), true).walk(".", EVERYTHING)).toThrow("self: cannot be read");
  });
});

import { expect, test } from "vitest";
import { FileFinder } from "../../src/workspace/file-finder.js";
import { diskTree } from "../../src/workspace/input/disk-tree.js";
import { memoryTree } from "../../src/workspace/input/memory-tree.js";
import { findFiles } from "../../src/workspace/module-files.js";
import { workspace } from "../support/cli.js";
import { seededPicker } from "../support/seeded.js";

const modulesIn = (count, treeOf) =>
  Array.from({ length: count }, (_, n) => ({
    tree: treeOf(n),
    roots: [`m${n}`],
    includes: [],
    excludes: [],
    display: String,
  }));
const inMemory = (paths) => memoryTree(new Map(paths.map((path) => [path, new Uint8Array()])));

test("it finds what asking every module does, on disk, in memory and in a tree that lists nothing", () => {
  const pick = seededPicker(1);
  const importPath = () => `${Array.from({ length: pick(4) }, () => ["a/", "b/"][pick(2)]).join("")}${pick(3)}.proto`;
  const paths = Array.from({ length: 150 }, () => `m${pick(30)}/${importPath()}`);
  const disk = diskTree(workspace(Object.fromEntries(paths.map((path) => [path, ""]))), true);
  const modules = modulesIn(30, (n) => [disk, inMemory(paths), { ...disk, namesIn: undefined }][n % 3]);
  const finder = new FileFinder(modules);
  for (const path of [
    ...Array.from({ length: 100 }, importPath),
    "../m1/0.proto",
    "a//0.proto",
    "/0.proto",
    "a\0/0.proto",
    "",
  ])
    expect(finder.find(path)).toEqual(findFiles(modules, path));
});

test("it does not ask every module for every path", () => {
  const paths = Array.from({ length: 200 }, (_, n) => `acme/p${n}/a.proto`);
  const tree = inMemory(paths.map((path, n) => `m${n}/${path}`));
  let questions = 0;
  const isFile = (path) => ++questions > 0 && tree.isFile(path);
  const finder = new FileFinder(modulesIn(200, () => ({ ...tree, isFile })));
  expect(paths.flatMap((path) => finder.find(path))).toHaveLength(200);
  expect(questions).toBe(200);
});

import { execFileSync } from "node:child_process";
import {
  chmodSync,
  closeSync,
  constants,
  lstatSync,
  openSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
} from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { replaceFiles } from "../../../src/system/output/replace.js";
import { workspace } from "../../support/cli.js";

const newFiles = (...paths: string[]) => paths.map((path) => ({ path, content: "new" }));
const read = (cwd: string, path: string) => readFileSync(join(cwd, path), "utf8");

test("replaces and creates files, leaving nothing else", () => {
  const cwd = workspace({ a: "old" });
  replaceFiles(newFiles("a", "b/c/d"), { cwd, createFolders: true });
  expect([read(cwd, "a"), read(cwd, "b/c/d")]).toEqual(["new", "new"]);
  expect(readdirSync(cwd)).toEqual(["a", "b"]);
});

test("changes nothing when one file cannot be written", () => {
  const cwd = workspace({ a: "old", "folder/x": "" });
  expect(() => replaceFiles(newFiles("a", "b/c/d", "folder"), { cwd, createFolders: true })).toThrow(
    "cannot write folder: it is a folder",
  );
  expect(() => replaceFiles(newFiles("a", "b/c"), { cwd })).toThrow("cannot write b/c: no such file or directory");
  expect(read(cwd, "a")).toBe("old");
  expect(readdirSync(cwd)).toEqual(["a", "folder"]);
});

describe.skipIf(process.platform === "win32")("on POSIX", () => {
  test("keeps permissions", () => {
    const cwd = workspace({ a: "old" });
    chmodSync(join(cwd, "a"), 0o764);
    replaceFiles(newFiles("a"), { cwd });
    expect(statSync(join(cwd, "a")).mode & 0o777).toBe(0o764);
  });

  test("writes through symlinks, also dangling ones, and refuses a cycle", () => {
    const cwd = workspace({ a: "old" });
    for (const [link, target] of Object.entries({ toA: "a", toB: "b", loop: "loop" }))
      symlinkSync(target, join(cwd, link));
    replaceFiles(newFiles("toA", "toB"), { cwd });
    expect([read(cwd, "a"), read(cwd, "b")]).toEqual(["new", "new"]);
    expect(lstatSync(join(cwd, "toA")).isSymbolicLink()).toBe(true);
    expect(() => replaceFiles(newFiles("loop"), { cwd })).toThrow("cannot write loop");
  });

  test("writes to a pipe without replacing it", () => {
    const cwd = workspace();
    execFileSync("mkfifo", ["pipe"], { cwd });
    const reader = openSync(join(cwd, "pipe"), constants.O_RDONLY | constants.O_NONBLOCK);
    replaceFiles(newFiles("pipe"), { cwd });
    expect(readFileSync(reader, "utf8")).toBe("new");
    closeSync(reader);
  });

  test("adds to an open descriptor where it stands", () => {
    const cwd = workspace({ log: "old " });
    const descriptor = openSync(join(cwd, "log"), "a");
    replaceFiles(newFiles(`/dev/fd/${descriptor}`), { cwd });
    closeSync(descriptor);
    expect(read(cwd, "log")).toBe("old new");
  });
});

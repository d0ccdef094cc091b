import { chmodSync, existsSync, lstatSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { create } from "tar";
import { expect, test } from "vitest";
import { strop, workspace } from "../../support/cli.js";

const FILES = {
  "buf.yaml": "version: v2\nmodules:\n  - path: p\n  - path: q\n",
  "p/x/z.proto": "message  Z{}",
  "p/b.proto": "message B {}\n",
  "q/a.proto": "message  A{}\n",
};
const ALL = "message A {}\nmessage B {}\nmessage Z {}\n";

function project(extra = {}) {
  const cwd = workspace({ ...FILES, ...extra });
  const format = (...args) => strop(["format", ...args], { cwd, stdin: "message  S{}" });
  return { cwd, format, read: (path) => readFileSync(join(cwd, path), "utf8") };
}

test.each([
  [[], 0, ALL],
  [["--exit-code"], 100, ALL],
  [["p/b.proto", "--exit-code"], 0, "message B {}\n"],
  [["p/x/z.proto", "q/a.proto"], 0, "message A {}\nmessage Z {}\n"],
  [["--path", "p/x"], 0, "message Z {}\n"],
  [["q", "--exclude-path", "q/a.proto"], 0, ""],
  [["--stdin-filepath", "new.proto", "--exit-code"], 100, "message S {}\n"],
])("prints the text: %j", async (args, exit, stdout) => {
  expect(await project().format(...args)).toEqual({ exit, stdout, stderr: "" });
});

test.each([
  [["-w", "-o", "out"], "--write cannot go with --output"],
  [["-o", ""], "it has no path"],
  [["-o", "out#format=zip"], "dir or protofile"],
  [["--stdin-filepath", "a.proto", "-w"], "cannot go with --write"],
  [["--stdin-filepath", "a.proto", "."], "cannot go with an input"],
  [["--stdin-filepath", "a.txt"], "must name a .proto file"],
  [["p/b.proto#include_package_files=true"], "does not apply"],
  [["p/b.proto", "q"], "several .proto files"],
])("refuses %j", async (args, cause) => {
  expect(await project().format(...args)).toEqual({ exit: 1, stdout: "", stderr: expect.stringContaining(cause) });
});

test("-d prints a diff of the files that change", async () => {
  const { stdout, exit } = await project().format("-d", "q");
  expect([exit, stdout.replace(/\t.*/g, "")]).toEqual([
    0,
    "diff -u q/a.proto.orig q/a.proto\n--- q/a.proto.orig\n+++ q/a.proto\n@@ -1 +1 @@\n-message  A{}\n+message A {}\n".replaceAll(
      "q/a",
      join("q", "a"),
    ),
  ]);
});

test("-o writes a folder by import path, or one file", async () => {
  const { format, read } = project();
  for (const output of ["out", "new/all.proto", "all#format=protofile"]) {
    expect(await format("-o", output)).toEqual({ exit: 0, stdout: "", stderr: "" });
  }
  expect(["out/x/z.proto", "out/b.proto", "new/all.proto", "all"].map(read)).toEqual([
    "message Z {}\n",
    "message B {}\n",
    ALL,
    ALL,
  ]);
});

test("-o refuses two files with one destination", async () => {
  const config = "version: v2\n";
  const cwd = workspace({ "a/buf.yaml": config, "a/x.proto": "", "b/buf.yaml": config, "b/x.proto": "" });
  const { stderr } = await strop(["format", "a/x.proto", "b/x.proto", "-o", "out"], { cwd });
  expect(stderr).toContain("would both be written to");
});

test.skipIf(process.platform === "win32")("-w keeps permissions and symlinks, and unchanged files", async () => {
  const { cwd, format, read } = project({ "elsewhere/c": "message  C{}" });
  symlinkSync("../elsewhere/c", join(cwd, "p/c.proto"));
  chmodSync(join(cwd, "q/a.proto"), 0o640);
  const { ino, mtimeMs } = statSync(join(cwd, "p/b.proto"));
  expect(await format("-w", "--exit-code")).toEqual({ exit: 100, stdout: "", stderr: "" });
  expect([read("q/a.proto"), read("elsewhere/c")]).toEqual(["message A {}\n", "message C {}\n"]);
  expect(statSync(join(cwd, "q/a.proto")).mode & 0o777).toBe(0o640);
  expect(lstatSync(join(cwd, "p/c.proto")).isSymbolicLink()).toBe(true);
  expect(statSync(join(cwd, "p/b.proto"))).toMatchObject({ ino, mtimeMs });
  expect((await format("-w", "--exit-code")).exit).toBe(0);
});

test("syntax errors are all reported, and nothing is written", async () => {
  const { cwd, format, read } = project({ "p/bad.proto": "message {}", "q/worse.proto": "\nenum E { A }" });
  for (const args of [["-w"], ["-o", "out"], ["-d"], []]) {
    const stderr = expect.stringMatching(/bad\.proto:1:9:.*\n.*worse\.proto:2:12:/);
    expect(await format(...args)).toEqual({ exit: 1, stdout: "", stderr });
  }
  expect([read("p/bad.proto"), read("q/a.proto"), existsSync(join(cwd, "out"))]).toEqual([
    "message {}",
    FILES["q/a.proto"],
    false,
  ]);
  const { stderr } = await format("p", "--error-format=json");
  expect(JSON.parse(stderr)).toMatchObject({ start_line: 1, type: "COMPILE" });
});

test("an archive is formatted, but not rewritten", async () => {
  const { cwd, format, read } = project();
  await create({ cwd, file: join(cwd, "all.tar") }, ["buf.yaml", "p", "q"]);
  expect((await format("all.tar")).stdout).toBe(ALL);
  expect((await format("all.tar", "-w")).stderr).toContain("--write needs a local folder");
  expect(read("q/a.proto")).toBe(FILES["q/a.proto"]);
});

test("needs neither imports nor dependencies", async () => {
  const name = "127.0.0.1:1/acme/dep";
  const cwd = workspace({
    "buf.yaml": `version: v2\ndeps: ["${name}"]\n`,
    "buf.lock": `version: v2\ndeps:\n  - name: ${name}\n    commit: ${"a".repeat(32)}\n    digest: b5:${"b".repeat(128)}\n`,
    "a.proto": 'import  "dep.proto";',
  });
  expect(await strop(["format", "--offline"], { cwd })).toEqual({
    exit: 0,
    stdout: 'import "dep.proto";\n',
    stderr: "",
  });
});

const latin1 = (text) => Buffer.from(text, "latin1");
const utf16 = (text) => Buffer.from(text, "utf16le");

test.each([
  ["a byte-order mark", Buffer.from("\ufeffenum E {}\n"), Buffer.from("enum E {}\n")],
  ["CRLF", Buffer.from("// a\r\nenum E {\r\n}\r\n"), Buffer.from("// a\r\nenum E {}\n")],
  ["UTF-16LE", utf16("\ufeff// é😀\nenum  E{}"), Buffer.from("// é😀\nenum E {}\n")],
  ["UTF-16BE", utf16("// é\nenum  E{}").swap16(), Buffer.from("// é\nenum E {}\n")],
  [
    "Latin-1 beside UTF-8",
    latin1("  // \xe9 \x93 \xc3\xa0\xa0\nenum  E{}"),
    latin1("// \xe9 \x93 \xc3\xa0\xa0\nenum E {}\n"),
  ],
])("rewrites a file with %s", async (_, before, after) => {
  const cwd = workspace({ "a.proto": before });
  expect(await strop(["format", "-wd", "--exit-code"], { cwd })).toMatchObject({
    exit: 100,
    stdout: expect.stringContaining("\n@@ "),
  });
  expect(readFileSync(join(cwd, "a.proto"))).toEqual(after);
  expect((await strop(["format", "--exit-code"], { cwd })).exit).toBe(0);
});

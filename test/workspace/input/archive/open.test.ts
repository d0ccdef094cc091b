import { gzipSync } from "node:zlib";
import { Zstd } from "@hpcc-js/wasm-zstd";
import { describe, expect, test } from "vitest";
import { openInput } from "../../../../src/workspace/open/input.js";
import { tarOf, zipOf } from "../../../support/archives.js";
import { strop, workspace } from "../../../support/cli.js";

const zstd = await Zstd.load();
const PACKERS = {
  "a.tar": tarOf,
  "a.tar.gz": (files) => gzipSync(tarOf(files)),
  "a.tar.zst": (files) => zstd.compress(tarOf(files)),
  "a.zip": zipOf,
};
const FILES = { "top/a.proto": "one", "./top/é/b.proto": "two", "top/._a.proto": "attributes", loose: "three" };

async function unpack(reference, bytes, env = {}) {
  const { tree, folder } = await openInput(reference, { cwd: workspace({ [reference.split("#")[0]]: bytes }), env });
  const paths = tree.walk(folder, { keepsFile: () => true, entersFolder: () => true });
  return Object.fromEntries(paths.map((path) => [path, Buffer.from(tree.read(path) ?? []).toString()]));
}

describe.each(Object.entries(PACKERS))("%s", (name, pack) => {
  test.each([
    ["", { "top/a.proto": "one", "top/é/b.proto": "two", loose: "three" }],
    ["#strip_components=1", { "a.proto": "one", "é/b.proto": "two" }],
    ["#strip_components=1,subdir=é", { "é/b.proto": "two" }],
  ])("unpacks with %j", async (options, files) => {
    expect(await unpack(name + options, pack(FILES))).toEqual(files);
  });

  test.each(["../a.proto", "top/../../a.proto", "/a.proto"])("refuses the entry %s", async (path) => {
    await expect(unpack(name, pack({ [path]: "" }))).rejects.toThrow(`${name}: the entry "${path}" leads out`);
  });

  test("names a subdir that is missing", async () => {
    await expect(unpack(`${name}#subdir=to`, pack(FILES))).rejects.toThrow('no files in the folder "to"');
  });

  test("refuses to be cut off anywhere", async () => {
    const whole = pack(FILES);
    // Half of a tar's end marker is enough to show that no entry is lost.
    const [end, step] = name === "a.tar" ? [whole.length - 512, 256] : [whole.length, 7];
    for (let length = 0; length < end; length += step) {
      await expect(unpack(name, whole.subarray(0, length))).rejects.toThrow(`${name}: this is not`);
    }
  });

  test("keeps to the size limit", async () => {
    const bytes = pack({ a: "x".repeat(600_000), b: "x".repeat(600_000) });
    await expect(unpack(name, bytes, { STROP_MAX_INPUT_MB: "1" })).rejects.toThrow("more than 1 MB");
    expect((await unpack(name, bytes, { STROP_MAX_INPUT_MB: "2" })).b).toHaveLength(600_000);
  });
});

test("a hard link is a file, and a symbolic link is not", async () => {
  expect(await unpack("a.tar", tarOf({ a: "one", b: "=>a", c: "->a" }))).toEqual({ a: "one", b: "one" });
});

test("says when a tar is compressed", async () => {
  await expect(unpack("a.tar", gzipSync(tarOf(FILES)))).rejects.toThrow('add "#compression=gzip"');
});

test("checks a zip's checksums", async () => {
  const bytes = zipOf({ a: "one" });
  bytes.writeUInt32LE(1, bytes.indexOf("PK\x01\x02") + 16);
  await expect(unpack("a.zip", bytes)).rejects.toThrow('"a" has a wrong checksum');
});

test("reads standard input, with --path starting at the subdir", async () => {
  const stdin = tarOf({ "p/x/a.proto": "message {", "p/y/b.proto": "message {" });
  const { stderr } = await strop(["build", "--path", "x", "--", "-#format=tar,subdir=p"], { stdin });
  expect(stderr).toMatch(/^p.x.a\.proto:1:9:/);
  expect(stderr).not.toContain("b.proto");
});

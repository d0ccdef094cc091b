import { fstatSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { readBytes, readChunks } from "../../../src/workspace/input/bytes.js";
import { workspace } from "../../support/cli.js";
import { listen } from "../../support/http.js";

const TEXT = "one two three, one two three, one two three";
/** From the zstd program, with a checksum. The second declares a window of 1 GiB. */
const FRAME = Buffer.from("28b52ffd0458ad0000786f6e652074776f2074687265652c200100c2cc3a06ff79d8", "hex");
const LONG_FRAME = Buffer.from("28b52ffd04a0ad0000786f6e652074776f2074687265652c200100c2cc3a06ff79d8", "hex");
const SKIPPABLE = Buffer.from("502a4d1802000000abcd", "hex");

function piped(pieces: Iterable<Uint8Array>, env = {}) {
  return {
    cwd: "/",
    env,
    async *stdin() {
      yield* pieces;
    },
  };
}

const unzstd = async (...pieces: Uint8Array[]) =>
  String(Buffer.from(await readBytes({ path: "-", compression: "zstd" }, piped(pieces))));

test("reads zstd frames in a row, however they are cut, and two inputs at once", async () => {
  const bytes = [...Buffer.concat([SKIPPABLE, FRAME, LONG_FRAME])].map((byte) => Uint8Array.of(byte));
  expect(await Promise.all([unzstd(...bytes), unzstd(FRAME)])).toEqual([TEXT + TEXT, TEXT]);
});

test("no damage to a zstd frame changes its content unsaid", async () => {
  for (let bit = 0; bit < FRAME.length * 8; bit++) {
    const damaged = FRAME.map((byte, index) => (index === bit >> 3 ? byte ^ (1 << (bit & 7)) : byte));
    const result = await unzstd(damaged, FRAME).catch(String);
    if (result !== TEXT + TEXT) expect(result).toContain("this is not complete zstd data");
  }
  await expect(unzstd(FRAME.subarray(0, -1), Uint8Array.of(0))).rejects.toThrow("wrong checksum");
  for (let end = 0; end < FRAME.length; end++) await expect(unzstd(FRAME.subarray(0, end))).rejects.toThrow("zstd");
});

test.each([
  ["gzip", gzipSync(Buffer.alloc(1e6))],
  // A frame of one run of 128 KiB.
  ["zstd", Buffer.from("28b52ffd003803001000", "hex")],
] as const)("endless %s is refused before any of it is handed on", async (compression, piece) => {
  function* endless() {
    for (;;) yield piece;
  }
  const chunks = readChunks({ path: "-", compression }, piped(endless(), { STROP_MAX_INPUT_MB: "40" }));
  await expect(chunks.next()).rejects.toThrow("standard input: it holds more than 40 MB");
  expect(await unzstd(FRAME)).toBe(TEXT);
});

test("an input too large to keep while it is measured arrives whole, from a file or a server", async () => {
  const content = Buffer.alloc(33e6, TEXT);
  const stored = gzipSync(content, { level: 0 });
  const cwd = workspace();
  writeFileSync(join(cwd, "a.gz"), stored);
  const { url, requests } = await listen((_, response) => response.end(stored));
  for (const path of ["a.gz", url]) {
    expect(content.equals(await readBytes({ path, compression: "gzip" }, { cwd, env: {} }))).toBe(true);
  }
  expect(requests).toHaveLength(1);
});

test("zeros after gzip data are padding", async () => {
  const options = piped([gzipSync(TEXT), Buffer.alloc(1e5), Buffer.alloc(1e5)]);
  expect(String(await readBytes({ path: "-", compression: "gzip" }, options))).toBe(TEXT);
});

test("a large input can be refused from its file, before it is read", async () => {
  const content = Buffer.alloc(33e6);
  const cwd = workspace();
  writeFileSync(join(cwd, "a.zip"), content);
  const refuse = async (descriptor: number) => Promise.reject(new Error(`saw ${fstatSync(descriptor).size}`));
  for (const path of ["a.zip", "-"]) {
    const options = { ...piped([content.subarray(0, 9), content.subarray(9)]), cwd };
    await expect(readBytes({ path, compression: "none" }, options, refuse)).rejects.toThrow("saw 33000000");
  }
});

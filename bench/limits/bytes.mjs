// Binary input that is very deep, or that unpacks to far more than its size.
import { gzipSync } from "node:zlib";
import { zipSync } from "fflate";
import { Header } from "tar";

const varint = (value) => (value < 128 ? [value] : [(value & 127) | 128, ...varint(value >>> 7)]);
export const record = (number, ...parts) => {
  const body = Buffer.concat(parts.map((part) => Buffer.from(part)));
  return Buffer.concat([Buffer.from([...varint(number * 8 + 2), ...varint(body.length)]), body]);
};
export function wrapped(depth, wrap) {
  let bytes = Buffer.alloc(0);
  for (let level = 0; level < depth; level++) bytes = wrap(bytes);
  return bytes;
}

/** Members of gzip join up, so 3 MB stand for 3 GB. */
export const gzipBomb = (head = Buffer.alloc(0)) =>
  Buffer.concat([gzipSync(head), ...Array(300).fill(gzipSync(Buffer.alloc(1e7)))]);
/** A frame of blocks that each repeat one byte 128 K times. */
export const zstdBomb = () => Buffer.from(`28b52ffd0038${"02001000".repeat(25_000)}010000`, "hex");
export function tarHeader(size) {
  const header = new Header({ path: "a.proto", size, type: "File" });
  header.encode();
  return header.block;
}
export function zipBomb() {
  const zip = Buffer.from(zipSync({ "a.proto": Buffer.alloc(1e6) }));
  zip.writeUInt32LE(3e9, zip.lastIndexOf("PK\x01\x02") + 24);
  return zip;
}

export const deepImage = (depth) =>
  record(
    1,
    record(1, "a.proto"),
    record(
      4,
      record(1, "M"),
      wrapped(depth - 1, (inner) => record(3, record(1, "M"), inner)),
    ),
  );

export const deepAny = (depth) => wrapped(depth, (inner) => record(4, record(1, "a/M"), record(2, inner)));

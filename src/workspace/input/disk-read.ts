import { closeSync, openSync, readFileSync, readSync } from "node:fs";

const SHARED_BYTES = 2 ** 20;
let shared: Buffer | undefined;

/** Reads into one buffer that the next call overwrites. A new buffer for each file costs more than reading it. */
export function readBriefly(path: string): Buffer {
  shared ??= Buffer.allocUnsafeSlow(SHARED_BYTES);
  const descriptor = openSync(path, "r");
  try {
    for (let length = 0; length < SHARED_BYTES; ) {
      const count = readSync(descriptor, shared, length, SHARED_BYTES - length, null);
      if (count === 0) return shared.subarray(0, length);
      length += count;
    }
    return Buffer.concat([shared, readFileSync(descriptor)]);
  } finally {
    closeSync(descriptor);
  }
}

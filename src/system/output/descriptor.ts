import { writeSync } from "node:fs";
import { systemErrorCode } from "../errors.js";
import { pause } from "./retry.js";

const RETRY_MILLISECONDS = 2;
const MAX_BYTES_PER_CHARACTER = 3;
const SCRATCH_BYTES = 1 << 18;
let scratch: Buffer | undefined;

/** Writes everything, waiting for a slow reader. Gives false if the reader has gone, and drops the rest. */
export function writeToDescriptor(descriptor: number, data: string | Uint8Array): boolean {
  const bytes = typeof data === "string" ? encoded(data) : data;
  for (let written = 0; written < bytes.length; ) {
    try {
      written += writeSync(descriptor, bytes, written);
    } catch (error) {
      const code = systemErrorCode(error);
      // Windows reports a closed pipe as EOF.
      if (code === "EPIPE" || code === "EOF" || code === "ECONNRESET") return false;
      if (code !== "EAGAIN") throw error;
      pause(RETRY_MILLISECONDS);
    }
  }
  return true;
}

/** Good until the next call. A long report is hundreds of writes, and a new buffer for each costs more than the write. */
function encoded(text: string): Buffer {
  if (text.length * MAX_BYTES_PER_CHARACTER > SCRATCH_BYTES) return Buffer.from(text);
  scratch ??= Buffer.allocUnsafeSlow(SCRATCH_BYTES);
  return scratch.subarray(0, scratch.write(text));
}

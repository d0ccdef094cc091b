import { writeSync } from "node:fs";
import { systemErrorCode } from "../system/errors.js";

const RETRY_MILLISECONDS = 2;

/** Writes everything, waiting for a slow reader. What a reader that has gone would have got is dropped: then the result is false. */
export function writeToDescriptor(descriptor: number, data: string | Uint8Array): boolean {
  const bytes = typeof data === "string" ? Buffer.from(data) : data;
  for (let written = 0; written < bytes.length; ) {
    try {
      written += writeSync(descriptor, bytes, written);
    } catch (error) {
      const code = systemErrorCode(error);
      // Windows reports a closed pipe as EOF.
      if (code === "EPIPE" || code === "EOF" || code === "ECONNRESET") return false;
      if (code !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_MILLISECONDS);
    }
  }
  return true;
}

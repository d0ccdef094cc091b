import { createHash } from "node:crypto";
import { digest } from "../system/util/sha1.js";
import type { ParsedFile } from "./task.js";

/** The content of an import path that no module has. A well-known type may stand there, which the build decides. */
export const NO_FILE = "";

/** git's ID for these bytes, so that a commit tells what changed without a read. */
export function contentId(bytes: Uint8Array): string {
  return createHash("sha1").update(`blob ${bytes.length}\0`).update(bytes).digest("hex");
}

/** As good as `contentId` within one process, and unlike any of those. */
export function textId(bytes: Uint8Array): string {
  return `=${Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString("latin1")}`;
}

const TOKEN_END = 0xff;
const WIDE_CHARACTER = 0xfe;
let scratch = new Uint8Array(2 ** 16);

/**
 * A hash of what importers can see of a file. Its tokens decide its descriptor, and cost far less to hash. How a file
 * with a syntax error or odd bytes is read depends on more than them, so there all of the content counts.
 */
export function surfaceOf({ tree, syntaxErrors }: ParsedFile, content: string): string {
  const { text, saved } = tree.source;
  if (content === NO_FILE || syntaxErrors.length > 0 || saved.guessedOffsets.size > 0) return content;
  const { starts, ends } = tree.tokens;
  if (scratch.length < 4 * text.length + 1) scratch = new Uint8Array(4 * text.length + 1);
  const bytes = scratch;
  let length = 0;
  for (let token = 0; token < starts.length; token++) {
    for (let at = starts[token] as number, end = ends[token] as number; at < end; at++) {
      const code = text.charCodeAt(at);
      if (code >= WIDE_CHARACTER) {
        bytes[length++] = WIDE_CHARACTER;
        bytes[length++] = code >> 8;
      }
      bytes[length++] = code;
    }
    bytes[length++] = TOKEN_END;
  }
  return digest(bytes.subarray(0, length));
}

// What Strop and the code that it preloads into a Node plugin tell each other.
import type { FactKind } from "../cache/facts.js";

/** Holds the `PreloadSettings` as JSON. */
export const SETTINGS_VARIABLE = "STROP_PRELOAD";

export interface PreloadSettings {
  /** The path of the preloaded script. */
  readonly script: string;
  /** The file to append notes to. Without one, nothing is observed. */
  readonly notes: string | undefined;
  /** Whether to answer many requests. Each request and response then follows a header. */
  readonly serves: boolean;
  readonly cacheFolder: string | undefined;
  /** The user's own, to put back. */
  readonly nodeOptions: string | undefined;
}

/** A line of JSON. A fact without a state gets it from Strop. `unseen` names something whose effect cannot be known. */
export type Note = readonly [kind: FactKind | "unseen", subject: string, state?: string];

/** A header is this and a length. Without the mark, stray output would pass for a length, and be waited for. */
const MARK = 0x00_ff_53_01;
export const HEADER_BYTES = 8;

export function withHeader(chunks: readonly Uint8Array[]): Buffer {
  const header = Buffer.alloc(HEADER_BYTES);
  header.writeUInt32BE(MARK);
  header.writeUInt32BE(lengthOf(chunks), 4);
  return Buffer.concat([header, ...chunks]);
}

/** Infinite after anything but a header. */
export function announcedLength(header: Buffer): number {
  return header.readUInt32BE() === MARK ? header.readUInt32BE(4) : Number.POSITIVE_INFINITY;
}

export function lengthOf(chunks: readonly Uint8Array[]): number {
  return chunks.reduce((sum, chunk) => sum + chunk.length, 0);
}

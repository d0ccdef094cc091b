// From a file's bytes to the bytes that replace them.
import { SourceFile } from "../../compiler/source/source-file.js";
import { formatSource } from "./format.js";

export interface FormattedFile {
  /** UTF-8 without a byte-order mark. Bytes of a comment that were not UTF-8 are as they were. */
  readonly content: Buffer;
  readonly isChanged: boolean;
}

/** Throws `CompileFailure` on a syntax error. */
export function formatBytes(displayPath: string, bytes: Uint8Array, indent: string): FormattedFile {
  const source = new SourceFile(displayPath, bytes);
  const formatted = formatSource(source, indent);
  const content =
    source.saved.encoding === "windows-1252" ? formatBytewise(source, bytes, indent) : Buffer.from(formatted);
  return { content, isChanged: !content.equals(bytes) };
}

/** The layout depends on ASCII alone, so with a character for each byte the others pass through untouched. */
function formatBytewise({ displayPath, saved }: SourceFile, bytes: Uint8Array, indent: string): Buffer {
  const text = Buffer.from(bytes).toString("latin1", saved.hasByteOrderMark ? Buffer.byteLength("\ufeff") : 0);
  return Buffer.from(formatSource(new SourceFile(displayPath, text), indent), "latin1");
}

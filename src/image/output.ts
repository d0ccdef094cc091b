import { Failure } from "../system/failure.js";
import type { ImageFormat } from "../system/references/format.js";
import { parseReferenceOptions } from "../system/references/options.js";
import { ENCODING_OPTIONS, type ImageEncoding, imageEncodingOf } from "./formats.js";

export interface ImageOutput {
  /** `-` is standard output. */
  readonly path: string;
  readonly encoding: ImageEncoding;
}

/** Reads `path#key=value,key=value`. The null device gives nothing, so that no image is encoded for it. */
export function parseImageOutput(text: string, fallback?: ImageFormat): ImageOutput | undefined {
  const invalid = (cause: string): Failure => new Failure(`cannot use the output "${text}": ${cause}`);
  const [written = "", optionText, ...extra] = text.split("#");
  const path = written.trim().replace(/^file:\/\//, "");
  if (path === "") throw invalid("it has no path");
  if (extra.length > 0) throw invalid('it has more than one "#"');
  if (/^[a-z][a-z+]+:\/\//.test(path)) throw invalid('output goes to a file or to "-", not to a URL');
  const encoding = imageEncodingOf(path, parseReferenceOptions(optionText, ENCODING_OPTIONS, invalid), fallback);
  const isNullDevice = path === "/dev/null" || (process.platform === "win32" && path.toLowerCase() === "nul");
  return isNullDevice ? undefined : { path, encoding };
}

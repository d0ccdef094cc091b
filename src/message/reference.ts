import { ENCODING_OPTIONS, imageEncodingOf } from "../image/formats.js";
import { Failure } from "../system/failure.js";
import { withoutCredentials } from "../system/net/redact.js";
import type { ImageFormat } from "../system/references/format.js";
import { parseReferenceOptions, splitReference } from "../system/references/options.js";
import type { StreamReference } from "../workspace/input/reference.js";

export interface MessageReference extends StreamReference {
  readonly format: ImageFormat;
}

/** Reads `path#key=value,key=value`. A path that names no format is binpb. */
export function parseMessageReference(text: string): MessageReference {
  const invalid = (cause: string): Failure =>
    new Failure(`cannot use the message "${withoutCredentials(text)}": ${cause}`);
  const [path, optionText] = splitReference(text, invalid, { dropsFileScheme: true });
  const options = parseReferenceOptions(optionText, ENCODING_OPTIONS, invalid);
  const { format, compression } = imageEncodingOf(path.replace(/^(https?:[^?]*)\?.*/s, "$1"), options);
  return { path: path === "/dev/stdin" ? "-" : path, format, compression };
}

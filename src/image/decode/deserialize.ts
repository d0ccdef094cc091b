import type { Schema } from "../../compiler/schema/model.js";
import { blamedOn } from "../../system/failure.js";
import type { ImageFormat } from "../../system/references/format.js";
import { decodeImage } from "./decode.js";

/** The schema in an image file's decompressed bytes. `name` is what messages call the file. */
export async function deserializeImage(
  bytes: Uint8Array,
  format: ImageFormat,
  name: string,
  warn?: (message: string) => void,
): Promise<Schema> {
  const warnByName = warn && ((message: string): void => warn(`${name}: ${message}`));
  try {
    return decodeImage(
      format === "binpb" ? bytes : await (await import("./text-formats.js")).textToImage(bytes, format, warnByName),
    );
  } catch (error) {
    throw blamedOn(`${name}: not a valid ${format} image`, error);
  }
}

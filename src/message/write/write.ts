import { Failure, isStackOverflow } from "../../system/failure.js";
import type { ImageFormat } from "../../system/references/format.js";
import type { DecodedMessage } from "../message.js";
import { InvalidMessage } from "../read/invalid.js";
import { writeBinary } from "./binary.js";
import { type JsonOptions, writeJson } from "./json.js";
import { writeTxtpb } from "./txtpb.js";

export interface WriteOptions extends JsonOptions {
  readonly format: ImageFormat;
}

/** Only binpb holds the message's unknown fields. */
export async function writeMessage(message: DecodedMessage, options: WriteOptions): Promise<Uint8Array> {
  if (options.format === "binpb") return writeBinary(message.value);
  try {
    if (options.format === "txtpb") return writeTxtpb(message);
    const json = writeJson(message, options);
    return options.format === "json" ? json : (await import("./yaml.js")).jsonToYaml(json.toString());
  } catch (error) {
    if (error instanceof InvalidMessage) throw error;
    // Each Any holds its message as bytes, so reading set no limit on a chain of them.
    const cause = isStackOverflow(error) ? "it is nested too deeply" : (error as Error).message;
    throw new Failure(`the message has no ${options.format} form (${cause}); binpb can hold it`);
  }
}

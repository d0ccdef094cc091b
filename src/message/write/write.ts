import { fromBinary, toBinary } from "@bufbuild/protobuf";
import { Failure, isStackOverflow } from "../../system/failure.js";
import type { ImageFormat } from "../../system/references/format.js";
import type { DecodedMessage } from "../message.js";
import { MAX_DEPTH } from "../types.js";
import { inWireOrder } from "../wire-order.js";
import { type JsonOptions, messageToJson, printJson } from "./json.js";

export interface WriteOptions extends JsonOptions {
  readonly format: ImageFormat;
}

/** Only binpb holds the message's unknown fields. */
export async function writeMessage(message: DecodedMessage, options: WriteOptions): Promise<Uint8Array> {
  if (options.format === "binpb") return inWireOrder(message.type, message.bytes);
  try {
    return Buffer.from(await toText(message, options));
  } catch (error) {
    // Each Any holds its message as bytes, so reading set no limit on a chain of them.
    const cause = isStackOverflow(error) ? "it is nested too deeply" : (error as Error).message;
    throw new Failure(`the message has no ${options.format} form (${cause}); binpb can hold it`);
  }
}

async function toText(message: DecodedMessage, options: WriteOptions): Promise<string> {
  if (options.format === "json") return printJson(messageToJson(message, options));
  if (options.format === "yaml") return (await import("./yaml.js")).printYaml(messageToJson(message, options));
  const { type, value, malformedString } = message;
  if (malformedString) throw new Error(`${malformedString} is not UTF-8`);
  // The library prints map entries in the order that it read them.
  const ordered = inWireOrder(type, toBinary(type.desc, value));
  const txtpb = await import("@bufbuild/protobuf/txtpb");
  return txtpb.toText(type.desc, fromBinary(type.desc, ordered, { recursionLimit: MAX_DEPTH }), type);
}

import { Failure } from "../../system/failure.js";
import type { Message } from "../message.js";
import type { MessageType } from "../types.js";

/** A fault of the input, which for a deferred item is found only while the output is written. */
export class InvalidMessage extends Failure {}

/** Turns what goes wrong into an InvalidMessage. `name` is what messages call the source. */
export function orInvalid({ desc }: MessageType, name: string, read: () => Message): Message {
  try {
    return read();
  } catch (cause) {
    throw new InvalidMessage(`${name}: not a valid ${desc.typeName}: ${(cause as Error).message}`, { cause });
  }
}

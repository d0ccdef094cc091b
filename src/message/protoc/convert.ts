// protoc's --encode, --decode and --decode_raw.
import { WireType } from "@bufbuild/protobuf/wire";
import { Failure } from "../../system/failure.js";
import { wireTypeOf } from "../fields.js";
import { readText } from "../read/read.js";
import { joinRecords, type WireRecord } from "../records.js";
import { writeBinary } from "../write/binary.js";
import { type ParsedMessage, type ParseOptions, parseMessage } from "./parse.js";
import { checkedRecords, printMessage } from "./print.js";
import type { ProtocType } from "./types.js";

const NAME = "standard input";

export async function encodeText(type: ProtocType, text: Uint8Array, options: ParseOptions): Promise<Uint8Array> {
  const bytes = writeBinary(await readText(type, text, "txtpb", { name: NAME }));
  return serialized(parsing(() => parseMessage(type, bytes, options)));
}

export function decodeBinary(type: ProtocType, bytes: Uint8Array, onMissing: ParseOptions["onMissing"]): string {
  return parsing(() => printMessage(parseMessage(type, bytes, { sortsMaps: true, onMissing })));
}

export function decodeRaw(bytes: Uint8Array): string {
  return parsing(() => printMessage({ fields: [], unknown: checkedRecords(bytes) }));
}

function parsing<Result>(step: () => Result): Result {
  try {
    return step();
  } catch (cause) {
    throw new Failure(`${NAME}: not a valid message: ${(cause as Error).message}`, { cause });
  }
}

function serialized({ fields, unknown }: ParsedMessage): Uint8Array {
  const records = fields.flatMap(({ field, values }): WireRecord[] => {
    const { number } = field;
    const bodies = values.map((value) => (value instanceof Uint8Array ? value : serialized(value)));
    if (field.fieldKind === "list" && field.packed) {
      return [{ number, wireType: WireType.LengthDelimited, body: Buffer.concat(bodies) }];
    }
    return bodies.map((body) => ({ number, wireType: wireTypeOf(field), body }));
  });
  return joinRecords([...records, ...unknown]);
}

import { txtpbLineEnds } from "../../compiler/source/line-ends.js";
import { SourceFile } from "../../compiler/source/source-file.js";
import { Failure } from "../../system/failure.js";
import type { ImageFormat } from "../../system/references/format.js";
import { type DecodedMessage, decodeMessage } from "../message.js";
import type { MessageType } from "../types.js";
import { TreeEncoder } from "./encode-tree.js";
import { parseJsonTree } from "./json-tree.js";
import { Mistake } from "./tree.js";

export interface ReadOptions {
  /** What messages call the source. */
  readonly name: string;
  /** Hears, once each, of the fields and enum values that the schema lacks. Without it they are refused. */
  readonly onUnknown?: ((message: string) => void) | undefined;
}

/** Throws a Failure that names the line and column where it can. */
export async function readMessage(
  type: MessageType,
  content: Uint8Array | string,
  format: ImageFormat,
  options: ReadOptions,
): Promise<DecodedMessage> {
  const bytes = format === "binpb" ? Buffer.from(content) : await textToBinary(type, content, format, options);
  return decodeMessage(type, bytes, options.name);
}

export async function textToBinary(
  type: MessageType,
  content: Uint8Array | string,
  format: Exclude<ImageFormat, "binpb">,
  { name, onUnknown }: ReadOptions,
): Promise<Uint8Array> {
  const source = new SourceFile(name, content);
  const describe = ({ at, message }: Mistake): string => {
    const span = at < 0 ? undefined : source.span(at, at);
    return `${name}${span ? `:${span.startLine}:${span.startColumn}` : ""}: ${message}`;
  };
  const reported = new Set<string>();
  const tolerate = (mistake: Mistake): void => {
    if (!onUnknown) throw mistake;
    if (!reported.has(mistake.message)) onUnknown(describe(mistake));
    reported.add(mistake.message);
  };
  try {
    const [guessed] = source.saved.guessedOffsets;
    if (guessed !== undefined) throw new Mistake({ at: guessed }, "this is not UTF-8");
    return await encodeText(type, source.text, format, tolerate);
  } catch (error) {
    throw error instanceof Mistake ? new Failure(describe(error)) : error;
  }
}

async function encodeText(
  type: MessageType,
  text: string,
  format: Exclude<ImageFormat, "binpb">,
  onUnknown: (mistake: Mistake) => void,
): Promise<Uint8Array> {
  if (format === "txtpb") return (await import("./txtpb.js")).encodeTxtpb(type, txtpbLineEnds(text), onUnknown);
  const tree = format === "json" ? parseJsonTree(text) : (await import("./yaml-tree.js")).parseYamlTree(text);
  return new TreeEncoder(type.registry, format, onUnknown).encode(type.desc, tree);
}

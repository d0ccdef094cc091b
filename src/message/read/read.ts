import { txtpbLineEnds } from "../../compiler/source/line-ends.js";
import { SourceFile } from "../../compiler/source/source-file.js";
import { Failure } from "../../system/failure.js";
import type { ImageFormat } from "../../system/references/format.js";
import { type Layout, layoutOf } from "../layout.js";
import { type DecodedMessage, type Message, settle } from "../message.js";
import type { MessageType } from "../types.js";
import { decodeMessage, orInvalid } from "./binary.js";
import { TreeReader } from "./from-tree.js";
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
  if (format === "binpb") return decodeMessage(type, Buffer.from(content), options.name);
  const written = await readText(type, content, format, options);
  return { value: orInvalid(type, options.name, () => settle(written)), unknownFields: new Set() };
}

/** The message as it is written, before `settle`. */
export async function readText(
  type: MessageType,
  content: Uint8Array | string,
  format: Exclude<ImageFormat, "binpb">,
  { name, onUnknown }: ReadOptions,
): Promise<Message> {
  const source = new SourceFile(name, content);
  const describe = ({ at, message }: Mistake): string => {
    const { startLine, startColumn } = source.span(at, at);
    return `${name}:${startLine}:${startColumn}: ${message}`;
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
    return await parseText(layoutOf(type), source.text, format, tolerate);
  } catch (error) {
    throw error instanceof Mistake ? new Failure(describe(error)) : error;
  }
}

async function parseText(
  layout: Layout,
  text: string,
  format: Exclude<ImageFormat, "binpb">,
  onUnknown: (mistake: Mistake) => void,
): Promise<Message> {
  if (format === "txtpb") return (await import("./txtpb.js")).parseTxtpb(layout, txtpbLineEnds(text), onUnknown);
  const tree = format === "json" ? parseJsonTree(text) : (await import("./yaml-tree.js")).parseYamlTree(text);
  return new TreeReader(format, onUnknown).message(layout, tree);
}

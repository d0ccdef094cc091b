import { txtpbLineEnds } from "../../compiler/source/line-ends.js";
import { SourceFile } from "../../compiler/source/source-file.js";
import type { ImageFormat } from "../../system/references/format.js";
import { layoutOf } from "../layout.js";
import { type DecodedMessage, type Defer, type Message, settle } from "../message.js";
import type { MessageType } from "../types.js";
import { decodeMessage } from "./binary.js";
import { TreeReader } from "./from-tree.js";
import { InvalidMessage, orInvalid } from "./invalid.js";
import { parseJsonTree } from "./json-tree.js";
import { Mistake } from "./tree.js";
import { parseTxtpb } from "./txtpb.js";

export interface ReadOptions {
  /** What messages call the source. */
  readonly name: string;
  /** Hears, once each, of the fields and enum values that the schema lacks. Without it they are refused. */
  readonly onUnknown?: ((message: string) => void) | undefined;
  /** Leaves the items of lists to be read, and refused, when the message is written. That must then happen once. */
  readonly defers?: boolean | undefined;
}

/** Throws a Failure that names the line and column where it can. */
export async function readMessage(
  type: MessageType,
  content: Uint8Array | string,
  format: ImageFormat,
  options: ReadOptions,
): Promise<DecodedMessage> {
  if (format === "binpb") return decodeMessage(type, Buffer.from(content), options.name, options.defers);
  const written = await readText(type, content, format, options);
  return { value: orInvalid(type, options.name, () => settle(written)), unknownFields: new Set() };
}

/** The message as it is written, before `settle`. */
export async function readText(
  type: MessageType,
  content: Uint8Array | string,
  format: Exclude<ImageFormat, "binpb">,
  { name, onUnknown, defers }: ReadOptions,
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
  const placingMistakes = (read: () => Message): Message => {
    try {
      return read();
    } catch (error) {
      throw error instanceof Mistake ? new InvalidMessage(describe(error)) : error;
    }
  };
  const defer: Defer = (read) => () => {
    const item = placingMistakes(read);
    return orInvalid(type, name, () => settle(item));
  };
  const parseTree = format === "yaml" ? (await import("./yaml-tree.js")).parseYamlTree : parseJsonTree;
  return placingMistakes(() => {
    const [guessed] = source.saved.guessedOffsets;
    if (guessed !== undefined) throw new Mistake({ at: guessed }, "this is not UTF-8");
    if (format === "txtpb") return parseTxtpb(layoutOf(type), txtpbLineEnds(source.text), tolerate);
    return new TreeReader(format, tolerate).message(layoutOf(type), parseTree(source.text), defers ? defer : undefined);
  });
}

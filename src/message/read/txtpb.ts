// The library's text format parser names no places and stops at a field that it does not know. A walk of its own finds both.
import { type DescMessage, toBinary } from "@bufbuild/protobuf";
import { fromText } from "@bufbuild/protobuf/txtpb";
import { Tokens } from "../../image/decode/text-tokens.js";
import { findField, nestedTypeOf, textNameOf } from "../fields.js";
import { causeOf } from "../message.js";
import { MAX_DEPTH, type MessageType, typeOfUrl } from "../types.js";
import { Mistake } from "./tree.js";

/** A field that is not a message, or that the schema lacks. */
interface Leaf {
  readonly parent: DescMessage;
  readonly name: string;
  readonly isKnown: boolean;
  readonly at: number;
  readonly end: number;
}

export function encodeTxtpb(type: MessageType, text: string, onUnknown: (mistake: Mistake) => void): Uint8Array {
  const options = { registry: type.registry, recursionLimit: MAX_DEPTH };
  const leaves: Leaf[] = [];
  walkFields(new Tokens(text), type, "", leaves, 0);
  let known = "";
  let copied = 0;
  for (const leaf of leaves.filter(({ isKnown }) => !isKnown)) {
    onUnknown(new Mistake(leaf, `${leaf.parent.typeName} has no field "${leaf.name}"`));
    known += `${text.slice(copied, leaf.at)} `;
    copied = leaf.end;
  }
  try {
    return toBinary(type.desc, fromText(type.desc, known + text.slice(copied), options));
  } catch (error) {
    const { message } = error as Error;
    const failsAlike = ({ parent, at, end }: Leaf): boolean => {
      try {
        return !fromText(parent, text.slice(at, end), options);
      } catch (alone) {
        return (alone as Error).message === message;
      }
    };
    throw new Mistake(leaves.find(failsAlike) ?? { at: -1 }, causeOf(error));
  }
}

function walkFields(tokens: Tokens, type: MessageType, closing: string, leaves: Leaf[], depth: number): void {
  if (depth > MAX_DEPTH) throw new Mistake({ at: tokens.start }, `it nests more than ${MAX_DEPTH} levels deep`);
  while (tokens.current !== closing) {
    const at = tokens.start;
    const name = takeName(tokens, closing);
    const named = findField(type, name);
    const field = named && (named.name === name || textNameOf(named) === name) ? named : undefined;
    const isUrl = name.includes("/");
    if (/^\d/.test(name)) throw new Mistake({ at }, `a field needs its name here, not the number ${name}`);
    const desc = isUrl ? typeOfUrl(name.slice(1, -1), type.registry) : field && nestedTypeOf(field);
    tokens.takeIf(/^:$/);
    if (desc) walkMessages(tokens, { ...type, desc }, leaves, depth + 1);
    else skipValue(tokens);
    tokens.takeIf(/^[,;]$/);
    if (!desc) leaves.push({ parent: type.desc, name, isKnown: isUrl || field !== undefined, at, end: tokens.start });
  }
  tokens.take();
}

/** One message, or a list of them. */
function walkMessages(tokens: Tokens, type: MessageType, leaves: Leaf[], depth: number): void {
  const isList = tokens.current === "[";
  if (isList) tokens.take();
  while (!isList || tokens.current !== "]") {
    if (tokens.current !== "{" && tokens.current !== "<") throw expected(tokens, `"{" for ${type.desc.typeName}`);
    walkFields(tokens, type, tokens.take() === "{" ? "}" : ">", leaves, depth);
    if (!isList) return;
    tokens.takeIf(/^,$/);
  }
  tokens.take();
}

function takeName(tokens: Tokens, closing: string): string {
  if (!/^[\w[]/.test(tokens.current)) throw expected(tokens, closing ? `a field or "${closing}"` : "a field");
  let name = tokens.take();
  while (name.startsWith("[") && !name.endsWith("]")) {
    if (tokens.current === "") throw expected(tokens, '"]"');
    name += tokens.take();
  }
  return name;
}

function skipValue(tokens: Tokens): void {
  const at = tokens.start;
  if (!/^[\w.{<["'-]/.test(tokens.current)) throw expected(tokens, "a value");
  try {
    tokens.skipValue();
  } catch (error) {
    throw new Mistake({ at }, (error as Error).message);
  }
}

function expected({ start, current }: Tokens, what: string): Mistake {
  return new Mistake({ at: start }, `expected ${what}, found ${current ? JSON.stringify(current) : "the end"}`);
}

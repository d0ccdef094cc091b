// The text format to a message. The library's parser names no places, and stops at a field that it does not know.
import { Tokens } from "../../image/decode/text-tokens.js";
import { didYouMean } from "../../system/util/nearest.js";
import { findField } from "../fields.js";
import type { Layout, Slot } from "../layout.js";
import { addValue, type Message, newMessage, type Value } from "../message.js";
import { MAX_DEPTH } from "../types.js";
import { packAny } from "./any.js";
import { Mistake } from "./tree.js";
import { expected, takeScalar } from "./txtpb-scalars.js";

export function parseTxtpb(layout: Layout, text: string, onUnknown: (mistake: Mistake) => void): Message {
  return new TxtpbParser(new Tokens(text), onUnknown).fields(layout, "", 0);
}

class TxtpbParser {
  readonly #tokens: Tokens;
  readonly #onUnknown: (mistake: Mistake) => void;

  constructor(tokens: Tokens, onUnknown: (mistake: Mistake) => void) {
    this.#tokens = tokens;
    this.#onUnknown = onUnknown;
  }

  /** Takes `closing` too, which is empty for the end of the text. */
  fields(layout: Layout, closing: string, depth: number): Message {
    const tokens = this.#tokens;
    if (depth > MAX_DEPTH) throw new Mistake({ at: tokens.start }, `it nests more than ${MAX_DEPTH} levels deep`);
    let message = newMessage(layout);
    while (tokens.current !== closing) {
      const place = { at: tokens.start };
      const name = this.#name(closing);
      const slot = layout.find(name);
      if (slot && (slot.textName === name || slot.field.name === name)) this.#field(message, slot, place, depth);
      else if (name.includes("/")) message = this.#any(message, name.slice(1, -1), place, depth);
      else this.#skip(layout, name, place);
      if (!this.#take(",")) this.#take(";");
    }
    tokens.take();
    return message;
  }

  #name(closing: string): string {
    const tokens = this.#tokens;
    if (!/^[\w[]/.test(tokens.current)) throw expected(tokens, closing ? `a field or "${closing}"` : "a field");
    let name = tokens.take();
    while (name[0] === "[" && !name.endsWith("]")) {
      if (tokens.current === "") throw expected(tokens, '"]"');
      name += tokens.take();
    }
    return name;
  }

  #field(message: Message, slot: Slot, place: { at: number }, depth: number): void {
    const { layout, values } = message;
    const { field, isList } = slot;
    if (!isList && values[slot.index] !== undefined) throw new Mistake(place, `${field} is already set`);
    for (const rival of slot.rivals) {
      if (values[rival] !== undefined) throw new Mistake(place, `${field.oneof} is already set`);
    }
    if (!this.#take(":") && slot.kind !== "message") throw expected(this.#tokens, '":"');
    if (!isList || !this.#take("[")) {
      addValue(message, slot, this.#value(layout, slot, depth));
    } else if (!this.#take("]")) {
      do addValue(message, slot, this.#value(layout, slot, depth));
      while (this.#take(","));
      if (!this.#take("]")) throw expected(this.#tokens, '"," or "]"');
    }
  }

  #value(layout: Layout, slot: Slot, depth: number): Value {
    return slot.kind === "message" ? this.#block(layout.nested(slot), depth) : takeScalar(this.#tokens, slot);
  }

  #block(layout: Layout, depth: number): Message {
    if (this.#take("{")) return this.fields(layout, "}", depth + 1);
    if (this.#take("<")) return this.fields(layout, ">", depth + 1);
    throw expected(this.#tokens, `"{" for ${layout.desc.typeName}`);
  }

  #any({ layout, values }: Message, url: string, place: { at: number }, depth: number): Message {
    const { typeName } = layout.desc;
    if (typeName !== "google.protobuf.Any") throw new Mistake(place, `a type URL fits only in an Any, not ${typeName}`);
    if (values.some((value) => value !== undefined)) throw new Mistake(place, "this Any is already set");
    this.#take(":");
    return packAny(layout, url, place, (type) => this.#block(type, depth));
  }

  #skip(layout: Layout, name: string, place: { at: number }): void {
    const tokens = this.#tokens;
    const { typeName, fields } = layout.desc;
    if (/^\d/.test(name)) throw new Mistake(place, `a field needs its name here, not the number ${name}`);
    const foreign = name.startsWith("[") && findField(layout, name);
    if (foreign) throw new Mistake(place, `${foreign} does not extend ${typeName}`);
    this.#take(":");
    const at = tokens.start;
    if (!/^[\w.{<["'-]/.test(tokens.current)) throw expected(tokens, "a value");
    try {
      tokens.skipValue();
    } catch (error) {
      throw new Mistake({ at }, (error as Error).message);
    }
    const names = fields.map((field) => field.name);
    this.#onUnknown(new Mistake(place, `${typeName} has no field "${name}"${didYouMean(name, names)}`));
  }

  #take(token: string): boolean {
    const isNext = this.#tokens.current === token;
    if (isNext) this.#tokens.take();
    return isNext;
  }
}

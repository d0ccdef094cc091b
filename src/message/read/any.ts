import type { Layout } from "../layout.js";
import { type Message, newMessage, settle } from "../message.js";
import { writeBinary } from "../write/binary.js";
import { orInvalid } from "./invalid.js";
import { Mistake } from "./tree.js";

/** An `Any` whose message the text writes out. `read` is given the type that the URL names. */
export function packAny(any: Layout, url: string, place: { at: number }, read: (type: Layout) => Message): Message {
  const type = any.named(url);
  if (!type) throw new Mistake(place, `the schema has no message for "${url}"`);
  const content = read(type);
  const bytes = writeBinary(orInvalid(type, `the Any of "${url}"`, () => settle(content)));
  return { ...newMessage(any), values: [url, bytes] };
}

const [QUOTE, BACKSLASH] = Buffer.from('"\\');
const OPENING = Buffer.from("{[");
const CLOSING = Buffer.from("}]");
/** With the bytes of a byte order mark. */
const SPACE = Buffer.from(" \t\r\n\ufeff");

/** Cuts a run of JSON values into the single values, each as soon as it is whole. It leaves mistakes to the parser. */
export async function* splitDocuments(
  chunks: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
): AsyncGenerator<Uint8Array> {
  let pieces: Uint8Array[] = [];
  let state: "between" | "word" | "string" | "escape" = "between";
  let depth = 0;
  for await (const chunk of chunks) {
    let start = 0;
    const cut = (end: number): Uint8Array => {
      const document = Buffer.concat([...pieces, chunk.subarray(start, end)]);
      [pieces, start] = [[], end];
      return document;
    };
    for (let index = 0; index < chunk.length; index++) {
      const byte = chunk[index] as number;
      if (state === "word" && (SPACE.includes(byte) || OPENING.includes(byte) || byte === QUOTE)) {
        state = "between";
        yield cut(index);
      }
      if (state === "escape") {
        state = "string";
      } else if (state === "string") {
        state = byte === BACKSLASH ? "escape" : byte === QUOTE ? "between" : state;
        if (state === "between" && depth === 0) yield cut(index + 1);
      } else if (byte === QUOTE) {
        state = "string";
      } else if (OPENING.includes(byte)) {
        depth++;
      } else if (depth > 0 && CLOSING.includes(byte)) {
        if (--depth === 0) yield cut(index + 1);
      } else if (depth === 0 && !SPACE.includes(byte)) {
        state = "word";
      }
    }
    pieces.push(chunk.subarray(start));
  }
  if (state !== "between" || depth > 0) yield Buffer.concat(pieces);
}

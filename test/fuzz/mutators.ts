// Each mutator makes one small change. `pick(n)` is a seeded whole number below n.

const TOKEN = /\/\/.*|\/\*[\s\S]*?\*\/|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|\d[\w.]*|\w+|\S/g;

const EDGE_NUMBERS = `0 1 -0 -1 2 00 07 08 0x0 0X1f 0x 1. .5 1.0 1e3 1e 1e999 -1e-999 1.5f 3.5e38 1_0 +1 999 1000 18999 19000
  19999 536870911 536870912 2147483646 2147483647 2147483648 -2147483648 -2147483649 4294967295 4294967296 0xFFFFFFFF
  -0x80000000 9223372036854775807 9223372036854775808 -9223372036854775808 -9223372036854775809 18446744073709551615
  18446744073709551616 0x10000000000000000 02000000000000000000000 inf -inf nan -nan Infinity -infinity max`;
const EDGE_STRINGS = String.raw`"" '' "a"'b' "\0" "\xff" "\x" "\X41" "\400" "\ud800" "\U00110000" "\u00e9" "é" "\n" "." ".a" "a.b"
  "a..b" "1" "[a]" "a/b" "../a" "proto2" "proto3" "2023" "2024" "2026" "__proto__"`;
const EDGE_WORDS = `syntax edition package import public weak option message enum service rpc returns stream extend extensions
  reserved to max oneof map group optional required repeated export local default json_name features packed lazy deprecated
  allow_alias map_entry message_set_wire_format bool string bytes float double int32 uint64 sfixed32 true false True t null
  IMPLICIT LEGACY_REQUIRED DELIMITED CLOSED EXPANDED NONE _ a A __proto__ constructor google`;
const EDGE_MARKS = `{ } [ ] ( ) < > {} [] <> [{}] , ; : . - = / # & * ! | @ ? %`;
const EDGES = [EDGE_NUMBERS, EDGE_STRINGS, EDGE_WORDS, EDGE_MARKS].map((list) => list.split(/\s+/));

const EDGE_BYTES = [0, 1, 2, 9, 10, 11, 12, 13, 32, 34, 92, 0x7f, 0x80, 0xc3, 0xfe, 0xff];

export const oneOf = (items, pick) => items[pick(items.length)];

/** An index into `EDGES`. */
function classOf(token) {
  const index = [/^\d/, /^["']/, /^\w/].findIndex((start) => start.test(token));
  return index < 0 ? 3 : index;
}

/** Deletes, duplicates, swaps or replaces one token. Most replacements are of the same class, to get past the parser. */
export function mutateToken(text, pick) {
  const tokens = [...text.matchAll(TOKEN)].filter(([token]) => !/^\/[/*]/.test(token));
  if (tokens.length === 0) return text + oneOf(EDGES.flat(), pick);
  let place = pick(tokens.length);
  // Half of all tokens are punctuation, where a change seldom gives more than a syntax error.
  if (classOf(tokens[place][0]) === 3) place = pick(tokens.length);
  const { 0: token, index: start } = tokens[place];
  const end = start + token.length;
  const put = (replacement, until = end) => text.slice(0, start) + replacement + text.slice(until);
  const words = tokens.map(([each]) => each);
  const alike = words.filter((other) => classOf(other) === classOf(token));
  const next = tokens[place + 1];
  switch (pick(12)) {
    case 0:
      return put("");
    case 1:
      return put(`${token} ${token}`);
    case 2:
      return next ? put(`${next[0]} ${token} `, next.index + next[0].length) : put("");
    case 3:
      return put(` ${oneOf(words, pick)} `);
    case 4:
      return put(` ${oneOf(oneOf(EDGES, pick), pick)} `);
    case 5:
    case 6:
    case 7:
      return put(oneOf(EDGES[classOf(token)], pick));
    default:
      return put(oneOf(alike, pick));
  }
}

/** Deletes, duplicates or moves a line, or puts a comment anywhere. */
function mutateLine(text, pick) {
  const lines = text.split("\n");
  const at = pick(lines.length);
  const kind = pick(4);
  if (kind === 3) {
    const column = pick(lines[at].length + 1);
    lines[at] =
      lines[at].slice(0, column) + oneOf(["/* c */", "// c\n", "\n\n/*\n*/\n"], pick) + lines[at].slice(column);
    return lines.join("\n");
  }
  const [line] = kind === 0 ? [lines[at]] : lines.splice(at, 1);
  if (kind < 2) lines.splice(pick(2) ? at : pick(lines.length + 1), 0, line);
  return lines.join("\n");
}

/** Mostly changes a byte in place, which keeps the lengths of a binary message true. */
export function mutateBytes(bytes, pick) {
  const at = pick(bytes.length + 1);
  const put = (replacement, length) =>
    Buffer.concat([bytes.subarray(0, at), Buffer.from(replacement), bytes.subarray(at + length)]);
  const from = pick(bytes.length + 1);
  const run = bytes.subarray(from, from + 1 + pick(12));
  switch (pick(12)) {
    case 0:
      return pick(2) ? bytes.subarray(0, at) : put([], run.length);
    case 1:
      return put(run, pick(2) * run.length);
    case 2:
      return put([0xff, 0xff, 0xff, 0xff, oneOf([7, 15, 0xff], pick)], 5);
    case 3:
    case 4:
      return put([oneOf(EDGE_BYTES, pick)], 1);
    case 5:
    case 6:
      return put([pick(20)], 1);
    default:
      return put([(bytes[at] ?? 0) ^ (1 << pick(7))], 1);
  }
}

export function mutateText(bytes, pick) {
  const kind = pick(8);
  if (kind === 0) return mutateBytes(bytes, pick);
  return Buffer.from((kind < 3 ? mutateLine : mutateToken)(bytes.toString(), pick));
}

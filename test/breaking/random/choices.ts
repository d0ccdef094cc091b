import { createHash } from "node:crypto";

const fraction = (...parts) => createHash("md5").update(parts.join("/")).digest().readUInt32BE() / 2 ** 32;

/**
 * Answers each named question by the seed alone. With `editRate`, that share of the questions is answered afresh, so a
 * generator that always writes valid schemas also writes valid edits of every kind that it has a question for.
 */
export function choices(seed, editRate = 0) {
  const draw = (key) => fraction(seed, key, fraction(seed, key, "edit") < editRate);
  return {
    pick: (key, options) => options[Math.floor(draw(key) * options.length)],
    chance: (key, probability) => draw(key) < probability,
  };
}

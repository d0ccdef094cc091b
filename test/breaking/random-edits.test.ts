import { expect, test } from "vitest";
import { compareSides, sideOf } from "../support/breaking.js";
import { randomSchema } from "./random/schema.js";

const SEEDS = Array.from({ length: 20 }, (_, seed) => seed);
const EDIT_RATE = 0.25;

test.each(SEEDS)("schema %i never breaks against itself, and does against its edits", (seed) => {
  const [original, edited, again] = [0, EDIT_RATE, EDIT_RATE].map((rate) => sideOf(randomSchema(seed, rate)));
  expect(compareSides(edited, again)).toEqual({ findings: [], warnings: [] });
  expect(compareSides(original, edited).findings).not.toEqual([]);
});

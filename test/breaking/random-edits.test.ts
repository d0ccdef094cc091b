import { describe, expect, test } from "vitest";
import { asImage, compareSides, sideOf } from "../support/breaking.js";
import { randomSchema } from "./random/schema.js";

const SEEDS = Array.from({ length: 15 }, (_, seed) => seed);
const EDIT_RATE = 0.25;

/** What is left of findings without source info. Findings at one place may or may not merge, so each counts once. */
const breaksOf = ({ findings, uncounted }) =>
  new Set([...findings, ...uncounted].map(({ type, path, message }) => `${path} ${type} ${message}`));

describe.each(SEEDS)("schema %i", (seed) => {
  const [original, edited] = [0, EDIT_RATE].map((rate) => sideOf(randomSchema(seed, rate)));

  test("never breaks against itself", () => {
    const nothing = { findings: [], warnings: [], uncounted: [] };
    expect(compareSides(edited, sideOf(randomSchema(seed, EDIT_RATE)))).toEqual(nothing);
    expect(compareSides(asImage(edited), edited)).toEqual(nothing);
    expect(compareSides(edited, asImage(edited))).toEqual(nothing);
  });

  test("has the same findings from images as from sources", () => {
    const placed = ({ findings, uncounted }) =>
      [...findings, ...uncounted].map(({ source, witness, succession, ...finding }) => ({
        ...finding,
        successor: succession?.guess(),
      }));
    const expected = placed(compareSides(original, edited));
    expect(expected).not.toEqual([]);
    expect(placed(compareSides(asImage(original), asImage(edited)))).toEqual(expected);
  });

  test("has the same breaks in images without source info and imports", () => {
    const bare = [original, edited].map((side) => asImage(side, { excludeSourceInfo: true, excludeImports: true }));
    expect(breaksOf(compareSides(...bare))).toEqual(breaksOf(compareSides(original, edited, { excludeImports: true })));
  });
});

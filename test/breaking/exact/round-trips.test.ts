import { expect, test } from "vitest";
import { registryOf } from "../../../src/image/registry.js";
import { compareSides } from "../../support/breaking.js";
import { compileFiles } from "../../support/compile.js";
import { seededPicker } from "../../support/seeded.js";
import { CODECS, isMisread } from "./random/judge.js";
import { edited, print, randomSchema } from "./random/schemas.js";

const ROUNDS = Number(process.env.STROP_ROUND_TRIPS ?? 400);
const MESSAGES_PER_ROUND = 24;

function sideOf(text) {
  const { schema, diagnostics } = compileFiles({ "a.proto": text });
  // The runtime keeps b_c and bC in one property.
  const clashes = text.split("\n").some((message) => / b_c =/.test(message) && / bC =/.test(message));
  return diagnostics.length === 0 && !clashes && { schema, targets: schema.files.filter(({ isImport }) => !isImport) };
}

test("whatever @bufbuild/protobuf misreads fails --exact, so all that it drops reads back", { timeout: 0 }, () => {
  const pick = seededPicker(13);
  const tally = { passed: 0, dropped: 0, caught: 0 };
  for (let round = 0; round < ROUNDS; round++) {
    const original = randomSchema(pick);
    const texts = [original, edited(pick, original)].map(print);
    const sides = texts.map(sideOf);
    if (!sides.every(Boolean)) continue;
    for (const [category, codecs] of [
      ["WIRE", CODECS.wire],
      ["WIRE_JSON", [...CODECS.wire, ...CODECS.json]],
    ]) {
      const { findings, uncounted } = compareSides(...sides, { use: [category], exact: true });
      const failsBuf = compareSides(...sides, { use: [category] }).findings.length > 0;
      if (findings.length > 0 && failsBuf) continue;
      const roots = sides.map(({ schema }) => registryOf(schema).getMessage("Root"));
      const misread = isMisread(pick, ...roots, codecs, MESSAGES_PER_ROUND);
      if (findings.length > 0) tally.caught += Number(misread);
      else {
        expect.soft(misread, `${category} passes\n${texts.join("\nbecoming\n")}\n`).toBe(false);
        tally[uncounted.length > 0 ? "dropped" : "passed"]++;
      }
    }
  }
  if (process.env.STROP_ROUND_TRIPS) console.log(tally);
  // Each outcome must be common, or the judge or the edits have gone blind.
  for (const count of Object.values(tally)) expect(count).toBeGreaterThan(ROUNDS / 80);
});

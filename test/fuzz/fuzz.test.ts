import { expect, test } from "vitest";
import { caseOf, TARGETS } from "./cases.js";

const SEED = 1;
const COUNTS = { schema: 150, reference: 500, engine: 1, cache: 4, "editor-text": 3, "editor-message": 5 };
const USUAL_COUNT = 20;

test.each(Object.keys(TARGETS))("mutants do not crash %s", async (target) => {
  const samples = await TARGETS[target]();
  // A sample that is refused as it stands would leave most of the code untried.
  for (const { content, run } of samples.slice(0, target === "schema" ? 1 : 3))
    await run(Buffer.from(content), () => 1);
  for (let index = 0; index < (COUNTS[target] ?? USUAL_COUNT); index++) {
    const rerun = `npm run fuzz -- --target ${target} --seed ${SEED} --first ${index} --count 1`;
    expect(await caseOf(samples, SEED, index).crash(), rerun).toBeUndefined();
  }
});

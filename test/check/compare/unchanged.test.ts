import { expect, test } from "vitest";
import { compare } from "../../../src/check/compare/compare.js";
import { currentSide } from "../../../src/check/compare/current.js";
import { openPrevious } from "../../../src/check/compare/previous.js";
import { unchangedFiles } from "../../../src/check/compare/unchanged.js";
import { Engine } from "../../../src/engine/engine.js";
import { selectInput } from "../../../src/engine/inputs.js";
import { WELL_KNOWN_TYPES } from "../../../src/generated/well-known-types.js";
import { workspace } from "../../support/cli.js";
import { seededPicker } from "../../support/seeded.js";

const DESCRIPTOR = "google/protobuf/descriptor.proto";

async function sides(before, after) {
  const engineFor = () => new Engine({ isShortLived: true });
  const current = await currentSide(await selectInput(".", { cwd: workspace(after), engineFor }), false);
  const previous = await openPrevious(".", { cwd: workspace(before), config: undefined, current: current.workspace });
  return { current, previous };
}

const CHAIN = { "a.proto": 'import "b.proto";', "b.proto": 'import "c.proto";', "c.proto": "", "d.proto": "" };
/** With fewer files, texts are compared and not their tokens. */
const FILLERS = Object.fromEntries(Array.from({ length: 20 }, (_, index) => [`f${index}.proto`, ""]));

test.each([
  ["nothing", {}, ["a.proto", "b.proto", "c.proto", "d.proto"]],
  ["the top of a chain", { "a.proto": "" }, ["b.proto", "c.proto", "d.proto"]],
  ["the bottom of a chain", { "c.proto": "message C {}" }, ["d.proto"]],
  ["a comment", { "c.proto": "// New." }, ["a.proto", "b.proto", "c.proto", "d.proto"]],
  ["descriptor.proto", { [DESCRIPTOR]: `${WELL_KNOWN_TYPES.get(DESCRIPTOR)}\n` }, []],
])("what is left after a change to %s", async (_, change, unchanged) => {
  const { current, previous } = await sides({ ...CHAIN, ...FILLERS }, { ...CHAIN, ...FILLERS, ...change });
  expect([...unchangedFiles(current, previous.sources)].filter((path) => path in CHAIN).sort()).toEqual(unchanged);
});

/** Files in two modules, each using the types of earlier ones, so that a change shows in files whose text is the same. */
function randomSides(pick: (count: number) => number) {
  const traits = () => ({ module: pick(2), isEnum: pick(2), first: pick(2), scalar: pick(3), isGone: pick(2) });
  const before = Array.from({ length: 8 }, (_, index) => ({
    ...traits(),
    isGone: 0,
    uses: index > 0 && pick(4) > 0 ? pick(index) : undefined,
  }));
  const after = before.map((each) => {
    const [key, value] = Object.entries(traits())[pick(5)] ?? [];
    return pick(3) === 0 ? { ...each, [String(key)]: value } : each;
  });
  const use = [["FILE"], ["PACKAGE"], ["WIRE_JSON"], ["WIRE"]][pick(4)];
  const config = JSON.stringify({ version: "v2", modules: [{ path: "m0" }, { path: "m1" }], breaking: { use } });
  return [before, after].map((specs) => {
    const files = { "buf.yaml": config, "m0/keep0.proto": "", "m1/keep1.proto": "" };
    for (const [index, { module, isEnum, first, scalar, isGone, uses }] of specs.entries()) {
      const used = uses === undefined || specs[uses]?.isGone ? undefined : uses;
      const values = [`A${index} = 1;`, `B${index} = 2;`];
      if (isGone) continue;
      files[`m${module}/f${index}.proto`] = `package p${index % 3};
        ${used === undefined ? "" : `import "f${used}.proto";`}
        ${isEnum ? `enum T${index} { ${values[first]} ${values[1 - first]} }` : `message T${index} {}`}
        message M${index} {
          optional ${["int32", "int64", "string"][scalar]} own = 1;
          ${used === undefined ? "" : `optional p${used % 3}.T${used} other = 2;`}
        }`;
    }
    return files;
  });
}

test("skipping unchanged files never changes the findings", async () => {
  const pick = seededPicker(1);
  const seen = { skipped: 0, findingsInSameText: 0 };
  for (let round = 0; round < 150; round++) {
    const [before = {}, after = {}] = randomSides(pick);
    const { current, previous } = await sides(before, after);
    const options = { excludeImports: pick(2) === 0, limitToInputFiles: pick(5) === 0, selectionMayBeNew: false };
    const findingsOf = async (side) =>
      (await compare(current, side, options)).findings.map(({ source: _, witness, succession, ...finding }) => ({
        ...finding,
        successor: succession?.guess(),
      }));
    const findings = await findingsOf(previous);
    expect(findings).toEqual(await findingsOf({ ...previous, sources: undefined }));
    seen.skipped += unchangedFiles(current, previous.sources).size;
    seen.findingsInSameText += findings.filter(
      ({ path }) => path && after[path] && before[path] === after[path],
    ).length;
  }
  expect(seen.skipped).toBeGreaterThan(400);
  expect(seen.findingsInSameText).toBeGreaterThan(5);
});

import { expect, test } from "vitest";
import { selectInput } from "../../../src/engine/inputs.js";
import { Draft } from "../../../src/rewrite/fix/draft.js";
import { planEdits } from "../../../src/rewrite/fix/plan-edits.js";
import { surveyOf } from "../../../src/rewrite/fix/survey.js";
import { Trials } from "../../../src/rewrite/fix/trial.js";
import { workspace } from "../../support/cli.js";

const TEXT = "message A {} message B { optional A a = 1; }";
const replace = (old, text) => ({ start: TEXT.indexOf(old), end: TEXT.indexOf(old) + old.length, text });

/** For each list of edits: "applied", "waits", or why it is skipped. */
async function outcomes(...fixes) {
  const cwd = workspace({ "a.proto": TEXT, "b.proto": 'import "a.proto"; message C { optional B b = 1; }' });
  const survey = await surveyOf(Draft.of(await selectInput(".", { cwd, paths: [], excludePaths: [] })));
  const offers = fixes.map((edits) => ({
    path: "a.proto",
    fix: { kind: "edit", edits },
  }));
  const { changes, skipped } = await planEdits(new Trials(survey), offers);
  return offers.map((offer) =>
    changes.some((change) => change.offer === offer)
      ? "applied"
      : (skipped.find((skip) => skip.offer === offer)?.reason ?? "waits"),
  );
}

test("an edit may change a name that it covers, and one that overlaps it waits", async () => {
  expect(await outcomes([replace("A a", "B a")], [replace("a = 1", "b = 1")])).toEqual(["applied", "waits"]);
});

test.each([
  [[replace("message B", "message D")], 'b.proto would not compile: unknown type "B"'],
  [[replace("B {", "B { message A {}")], 'the name at a.proto:1:35 would no longer mean "A"'],
  [[{ start: 0, end: 999, text: "" }], "lie outside the file"],
  [[replace("message A", ""), replace("A {}", "")], "edits overlap"],
])("%j is skipped, and holds back no other fix", async (edits, reason) => {
  expect(await outcomes(edits, [replace("1", "2")])).toEqual([expect.stringContaining(reason), "applied"]);
});

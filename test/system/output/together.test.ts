import { existsSync, readdirSync, readFileSync, renameSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { formatJournal } from "../../../src/system/output/journal.js";
import { removeAbandoned, temporaryPath } from "../../../src/system/output/temporary.js";
import { finishInterrupted } from "../../../src/system/output/together.js";
import { workspace } from "../../support/cli.js";

/** A run that was to change a and b, and left them like this. */
function interrupted(a: string, b: string) {
  const cwd = workspace({ a: "old", b: "old" });
  const journal = formatJournal(
    [
      { path: "a", content: "new" },
      { path: "b", content: "new" },
    ],
    ".",
    cwd,
  );
  for (const [name, text] of Object.entries({ ".strop-journal": journal, a, b })) writeFileSync(join(cwd, name), text);
  return { cwd, contents: () => readdirSync(cwd).map((name) => readFileSync(join(cwd, name), "utf8")) };
}

test.each([
  ["new", "old", ["new", "new"]],
  ["old", "old", ["old", "old"]],
  ["mine", "old", ["mine", "old"]],
  ["new", "new", ["new", "new"]],
])("files left %s and %s become %j", (a, b, expected) => {
  const { cwd, contents } = interrupted(a, b);
  finishInterrupted(".", cwd);
  expect(contents()).toEqual(expected);
});

test("a change of case that stopped halfway is finished", () => {
  const cwd = workspace({ "Pen.proto": "pen" });
  const journal = formatJournal([{ path: "Pen.proto", movesTo: "pen.proto", content: "pen" }], ".", cwd);
  writeFileSync(join(cwd, ".strop-journal"), journal);
  renameSync(join(cwd, "Pen.proto"), join(cwd, "pen.proto.strop-moving"));
  finishInterrupted(".", cwd);
  expect(readdirSync(cwd)).toEqual(["pen.proto"]);
});

test("a file that was edited since is not overwritten", () => {
  const { cwd, contents } = interrupted("new", "mine");
  expect(() => finishInterrupted(".", cwd)).toThrow("b: this file has changed since a run was interrupted");
  expect(contents().slice(1)).toEqual(["new", "mine"]);
});

test.each(["{", '{"version":1,"edits":[{"path":"../x","before":"","content":""}]}'])(
  "refuses the journal %s",
  (text) => {
    expect(() => finishInterrupted(".", workspace({ ".strop-journal": text }))).toThrow("is damaged; remove it");
  },
);

test("a temporary file stays while its run may still be going on", () => {
  const cwd = workspace();
  const paths = [temporaryPath(cwd), join(cwd, ".strop-elsewhere-1-a.tmp"), join(cwd, ".strop-elsewhere-1-b.tmp")];
  for (const path of paths) writeFileSync(path, "");
  utimesSync(paths[2], 0, 0);
  removeAbandoned(cwd);
  expect(paths.map((path) => existsSync(path))).toEqual([true, true, false]);
});

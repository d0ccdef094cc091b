import { rmSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { recordSightings } from "../../../src/engine/watch/record.js";
import { hasChanged } from "../../../src/engine/watch/sightings.js";
import { generate, writing } from "../../generate/support.js";
import { strop, workspace } from "../../support/cli.js";
import { writeFiles } from "../../support/files.mjs";
import { CONFIG, schema } from "./support.js";

function recorded(files = {}) {
  const cwd = workspace({ ...CONFIG, "a.proto": schema("a"), ...files });
  const { seen, end } = recordSightings(cwd, join(cwd, "cache"));
  onTestFinished(end);
  return { cwd, seen };
}

test("what a run writes is no change to it", async () => {
  for (const args of [["--fix", "--unsafe-fixes"], ["--update-baseline"]]) {
    const { cwd, seen } = recorded({ "buf.yaml": "version: v2", "BadName.proto": schema("B") });
    await strop(["lint", ...args], { cwd });
    expect(hasChanged(seen)).toBe(false);
  }
  const { cwd, seen } = recorded({ "gen/old/x.txt": "" });
  expect(await generate(cwd, [writing({ "new/b.proto": schema("B") })], "--clean")).toMatchObject({ exit: 0 });
  expect(hasChanged(seen)).toBe(false);
});

test("only schemas count in a folder, and none in node_modules, .git or an excluded folder", async () => {
  const { cwd, seen } = recorded({
    "strop.yaml": "version: v1\nexclude: [old]",
    "old/x": "",
    "node_modules/x/x": "",
    "dist/x": "",
  });
  await strop(["lint"], { cwd });
  writeFiles(cwd, {
    "a.txt": "",
    "new/a.txt": "",
    "old/b.proto": "",
    "node_modules/x/b.proto": "",
    ".git/b.proto": "",
  });
  rmSync(join(cwd, "dist"), { recursive: true });
  expect(hasChanged(seen)).toBe(false);
  expect([...seen.listings.keys()].sort()).toEqual([cwd, join(cwd, "dist"), join(cwd, "new")]);
  writeFiles(cwd, { "dist/deep/b.proto": "" });
  expect(hasChanged(seen)).toBe(true);
});

test.each(["buf.work.yaml", "strop.yaml", "strop.baseline.yaml", "buf.lock"])("a new %s is a change", async (name) => {
  const { cwd, seen } = recorded();
  await strop(["lint"], { cwd });
  writeFiles(cwd, { [name]: "" });
  expect(hasChanged(seen)).toBe(true);
});

test.each([
  ["notes", { "notes/b.proto": "" }],
  ["a.proto", { "a.proto/b.proto": "" }],
  ["empty.proto", { "empty.proto": "" }],
])("%s is seen to turn from a file into a folder, or back", async (name, files) => {
  const { cwd, seen } = recorded({ notes: "", "empty.proto/x": "" });
  await strop(["lint"], { cwd });
  rmSync(join(cwd, name), { recursive: true });
  writeFiles(cwd, files);
  expect(hasChanged(seen)).toBe(true);
});

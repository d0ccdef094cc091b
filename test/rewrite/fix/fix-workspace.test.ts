import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { selectIn } from "../../../src/engine/inputs.js";
import { fixWorkspace } from "../../../src/rewrite/fix/fix-workspace.js";
import { memoryTree } from "../../../src/workspace/input/memory-tree.js";
import { loadWorkspace } from "../../../src/workspace/open/workspace.js";
import { workspace } from "../../support/cli.js";
import { filesIn } from "../../support/files.mjs";
import { bufYaml } from "./support.js";

async function draftOf(files, dependencies = []) {
  const cwd = workspace({ "buf.yaml": bufYaml("MESSAGE_PASCAL_CASE, RPC_REQUEST_STANDARD_NAME"), ...files });
  const loaded = await loadWorkspace(".", { cwd, paths: [], excludePaths: [] });
  return { cwd, ...(await fixWorkspace(selectIn({ ...loaded, dependencies }, {}), { unsafeFixes: true })) };
}

test("a dependency is never changed, nor a name that it uses", async () => {
  const tree = memoryTree(new Map([["dep.proto", Buffer.from('import "a.proto"; message in { optional a a = 1; }')]]));
  const files = { "a.proto": "message a {}", "b.proto": 'import "dep.proto"; service S { rpc Get(in) returns (in); }' };
  const { draft, skipped } = await draftOf(files, [
    { tree, roots: ["."], includes: [], excludes: [], display: String },
  ]);
  expect(draft.files).toEqual([]);
  expect(skipped.map(({ reason }) => reason)).toEqual(Array(2).fill(expect.stringContaining('into "dep.proto"')));
});

test("nothing is written if a file was saved meanwhile", async () => {
  const { cwd, draft } = await draftOf({ "a.proto": "message a {}", "b.proto": "message b {}" });
  writeFileSync(join(cwd, "b.proto"), "message c {}");
  expect(() => draft.write(cwd)).toThrow("b.proto: the file changed during the run");
  expect(filesIn(cwd)).toMatchObject({ "a.proto": "message a {}", "b.proto": "message c {}" });
});

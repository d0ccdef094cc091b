import { mkdirSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { strop, workspace } from "../../support/cli.js";

// Other systems refuse such names.
test.runIf(process.platform === "linux").each([
  ["d\xe9/a.txt", "caf\xe9.proto", String.raw`caf\xe9.proto: the name is not UTF-8`],
  ["d\xe9/b.proto", "notes", String.raw`d\xe9: the name is not UTF-8`],
  ["d\xe9/a.txt", "caf\xe9.txt", ""],
])("a name that is not UTF-8 fails only if it hides a schema: %j, %j", async (inner, outer, message) => {
  const cwd = workspace({ "a.proto": "", "\ufffd.proto": "" });
  const native = (path) => Buffer.concat([Buffer.from(`${cwd}/`), Buffer.from(path, "latin1")]);
  mkdirSync(native("d\xe9"));
  for (const path of [inner, outer]) writeFileSync(native(path), "");
  expect(await strop(["build"], { cwd })).toMatchObject({
    exit: message ? 1 : 0,
    stderr: expect.stringContaining(message),
  });
});

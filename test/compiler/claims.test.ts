import { expect, test } from "vitest";
import { strop, workspace } from "../support/cli.js";

test.each(["build", "lint"])("%s of a large workspace finds a nested name that a package has too", async (command) => {
  const filler = Array.from({ length: 100 }, (_, n) => [`m/${n}/v1/f.proto`, `package p${n};`]);
  const cwd = workspace({
    "a/a/a/a.proto": "package s; message v1 { message X {} }",
    "z/z/z/z.proto": "package s.v1; message X {}",
    ...Object.fromEntries(filler),
  });
  const { exit, stdout, stderr } = await strop([command], { cwd });
  expect([exit, stdout + stderr]).toEqual([100, expect.stringContaining('"s.v1.X" is defined twice')]);
});

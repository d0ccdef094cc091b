import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { buildInput, selectInput } from "../../src/engine/inputs.js";
import { streamTargets } from "../../src/engine/stream.js";
import { serializeImage } from "../../src/image/serialize.js";
import { strop, workspace } from "../support/cli.js";
import { BIN } from "../support/process.js";

/** Each file imports the one before it and a well-known type, and has a lint finding. */
function manyFiles(count) {
  const pathOf = (index) => `p${index % 37}/sub/v1/f${index}.proto`;
  const entries = Array.from({ length: count }, (_, index) => [
    pathOf(index),
    `package p${index % 37}; import "google/protobuf/any.proto"; ${index % 9 ? `import "${pathOf(index - 1)}";` : ""}
     // Number ${index}.
     message m${index} { optional google.protobuf.Any any = 1; }`,
  ]);
  return Object.fromEntries(entries);
}

test("a streamed image is the whole compilation's, byte for byte", async () => {
  const cwd = workspace(manyFiles(320));
  const { schema } = await buildInput(".", { cwd, excludePaths: ["p3"] });
  const expected = await serializeImage(schema, { format: "binpb", compression: "none" }, {});
  const { stdoutBytes } = await strop(["build", "-o", "-", "--exclude-path", "p3"], { cwd });
  expect(stdoutBytes.equals(expected)).toBe(true);
});

test.each([
  ["a name", "package p; message M {}", "package p; enum E { M = 0; }"],
  ["a number", ...["a", "b"].map((name) => `import "base.proto"; extend Base { optional int32 ${name} = 1; }`)],
])("files far apart cannot share %s", async (_, first, second) => {
  const cwd = workspace({
    "base.proto": "message Base { extensions 1; }",
    "a/a/a.proto": first,
    "z/z/z.proto": second,
  });
  expect(await streamTargets(await selectInput(".", { cwd }), { kind: "compile" }, {})).toBeUndefined();
});

test("an error in a large workspace is told as in a small one", async () => {
  const cwd = workspace({ ...manyFiles(320), "z.proto": "message Z { optional p1.m1 m = 1; }" });
  const { exit, stderr } = await strop(["build"], { cwd });
  expect([exit, stderr]).toEqual([100, expect.stringMatching(/^z\.proto:1:22:.*p1\/sub\/v1\/f1\.proto/)]);
});

test("lint keeps a cache for a large workspace, unless told not to", async () => {
  const options = { cwd: workspace(manyFiles(320)), env: { BUF_CACHE_DIR: workspace() }, terminal: true };
  const uncached = await strop(["lint", "--no-cache"], options);
  expect(uncached.stdout).toContain("message m319 {");
  expect(readdirSync(options.env.BUF_CACHE_DIR)).toEqual([]);
  for (let run = 0; run < 2; run++) expect((await strop(["lint"], options)).stdout).toBe(uncached.stdout);
  expect(readdirSync(options.env.BUF_CACHE_DIR)).toEqual(["strop"]);
});

test("threads give what one thread gives", async () => {
  const cwd = workspace(manyFiles(3100));
  for (const args of [
    ["build", "-o", "-"],
    ["lint", "--no-cache"],
  ]) {
    const options = { cwd, env: { BUF_CACHE_DIR: workspace() }, maxBuffer: 2 ** 26 };
    const threaded = spawnSync(process.execPath, [BIN, ...args], options);
    expect(threaded.stdout.length).toBeGreaterThan(100_000);
    expect(threaded.stdout.equals((await strop(args, options)).stdoutBytes)).toBe(true);
  }
});

// Workspaces that are large enough for forgetting, and for threads.
import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { buildInput } from "../../src/engine/inputs.js";
import { serializeImage } from "../../src/image/serialize.js";
import { strop, workspace } from "../support/cli.js";
import { BIN } from "../support/process.js";
import { ask } from "./support.js";

const pathOf = (index) => `p${index % 37}/sub/v1/f${index}.proto`;

/** Each file imports the one before it and a well-known type, and has a lint finding. */
function manyFiles(count) {
  const entries = Array.from({ length: count }, (_, index) => [
    pathOf(index),
    `package p${index % 37}; import "google/protobuf/any.proto"; ${index % 9 ? `import "${pathOf(index - 1)}";` : ""}
     // Number ${index}.
     message m${index} { optional google.protobuf.Any any = 1; }`,
  ]);
  return Object.fromEntries(entries);
}

const FAULTS = {
  "a/a/base.proto": "message Base { extensions 1; }",
  "a/a/name.proto": "package p; message M {}",
  "z/z/name.proto": "package p; enum E { M = 0; }",
  "a/a/number.proto": 'import "a/a/base.proto"; extend Base { optional int32 a = 1; }',
  "z/z/number.proto": 'import "a/a/base.proto"; extend Base { optional int32 z = 1; }',
  "a/a/cycle.proto": 'import "z/z/cycle.proto";',
  "z/z/cycle.proto": 'import "a/a/cycle.proto";',
  "z/z/hint.proto": "message Z { optional p1.m1 m = 1; }",
};

test("an image that is made a file at a time is that of all files at once", async () => {
  const cwd = workspace(manyFiles(320));
  const { schema } = await buildInput(".", { cwd, excludePaths: ["p3"] });
  const expected = await serializeImage(schema, { format: "binpb", compression: "none" }, {});
  const { stdoutBytes } = await strop(["build", "-o", "-", "--exclude-path", "p3"], { cwd });
  expect(stdoutBytes.equals(expected)).toBe(true);
});

test("errors between files far apart are told as if none had been forgotten", async () => {
  const cwd = workspace({ ...manyFiles(320), ...FAULTS });
  const { errors } = (await ask("image", cwd)).answer;
  expect(errors).toEqual((await ask("link", cwd)).answer.errors);
  expect(errors.map(({ path, message }) => `${path}: ${message}`)).toEqual([
    expect.stringMatching(/^a.a.name.proto: "p.M" is defined twice: .* z.z.name.proto:1$/),
    expect.stringMatching(/^z.z.cycle.proto: .* closes a cycle/),
    expect.stringMatching(/^z.z.hint.proto: .*import "p1\/sub\/v1\/f1.proto"/),
    expect.stringMatching(/^z.z.number.proto: number 1 .* in a.a.number.proto$/),
  ]);
});

test.each(["lint", "build", "check", "format"])("%s keeps results on disk, unless told not to", async (command) => {
  const options = { cwd: workspace(manyFiles(120)), env: { BUF_CACHE_DIR: workspace() }, terminal: true };
  const args = command === "build" ? [command, "-o", "-"] : [command];
  const uncached = await strop([...args, "--no-cache"], options);
  expect(uncached.stdout).toContain("m119");
  expect(readdirSync(options.env.BUF_CACHE_DIR)).toEqual([]);
  for (let run = 0; run < 2; run++) expect((await strop(args, options)).stdout).toBe(uncached.stdout);
  expect(readdirSync(options.env.BUF_CACHE_DIR)).toEqual(["strop"]);
});

test("a few files are not worth a cache", async () => {
  const options = { cwd: workspace(manyFiles(3)), env: { BUF_CACHE_DIR: workspace() } };
  expect((await strop(["lint"], options)).exit).toBe(100);
  expect(readdirSync(options.env.BUF_CACHE_DIR)).toEqual([]);
});

test("threads give what one thread gives", async () => {
  const cwd = workspace({ ...manyFiles(3100), ...FAULTS });
  const sound = ["--exclude-path", "a,z"];
  for (const args of [["build", "-o", "-", ...sound], ["check", ...sound], ["lint"]]) {
    const options = { cwd, maxBuffer: 2 ** 26 };
    const threaded = spawnSync(process.execPath, [BIN, ...args, "--no-cache"], options);
    expect(threaded.stdout.length).toBeGreaterThan(300);
    expect(threaded.stdout.equals((await strop([...args, "--no-cache"], options)).stdoutBytes)).toBe(true);
  }
});

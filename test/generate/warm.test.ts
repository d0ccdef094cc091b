import { chmodSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join, resolve } from "node:path";
import { expect, test } from "vitest";
import { workspace } from "../support/cli.js";
import { writeFiles } from "../support/files.mjs";
import { generate, outputsIn, RESPOND } from "./support.js";

const FOLDERS = Array.from({ length: availableParallelism() + 1 }, (_, index) => `p${index}`);
// The same names in each folder, and two that clash in JavaScript.
const schemas = Object.fromEntries(
  FOLDERS.map((name) => [
    `${name}/a.proto`,
    `syntax = "proto3"; package ${name}; message A {} message ASchema { A a = 1; }`,
  ]),
);

/** A script with the manifest of a package. */
async function run(code: string, { name = "ts-proto", local = [process.execPath, "tool/main.js"], files = {} } = {}) {
  const cwd = workspace({
    ...schemas,
    ...files,
    "gen/.keep": "",
    "tool/package.json": JSON.stringify({ name, version: "2.0.0", bin: { plugin: "main.js" } }),
    "tool/state.js": "exports.count = 0;",
    "tool/main.js": RESPOND + code,
  });
  for (const path of Object.keys(files)) chmodSync(join(cwd, path), 0o755);
  const result = await generate(cwd, [{ local, out: "gen" }]);
  return { ...result, texts: FOLDERS.map((folder) => outputsIn(cwd)[`${folder}/a.proto.txt`]) };
}

const processesOf = async (options = {}) => new Set((await run("respond(process.pid)", options)).texts).size;

test("only a known plugin shares processes", async () => {
  expect(await processesOf()).toBeLessThan(FOLDERS.length);
  expect(await processesOf({ name: "other" })).toBe(FOLDERS.length);
});

test.skipIf(process.platform === "win32")("also behind pnpm's launcher", async () => {
  const launcher = '#!/bin/sh\nbasedir=$(dirname "$0")\n  exec node  "$basedir/../../tool/main.js" "$@"\n';
  const options = { local: ["plugin"], files: { "node_modules/.bin/plugin": launcher } };
  expect(await processesOf(options)).toBeLessThan(FOLDERS.length);
});

test("its modules start afresh for each request", async () => {
  expect((await run('respond(++require("./state").count)')).texts).toEqual(FOLDERS.map(() => "1"));
});

test.each([
  ['process.stderr.write("note;"); respond("")', 0, "note;".repeat(FOLDERS.length)],
  ['respond("").then(() => process.exit(3))', 1, "it exited with code 3"],
  ['process.exitCode = 4; respond("")', 1, "it exited with code 4"],
  ['respond("").then(() => { throw new Error("late") })', 1, "Error: late"],
  ['console.log("stray"); respond("")', 1, 'it begins "stray'],
  ['require("fs").writeSync(1, "stray"); respond("")', 1, 'it begins "stray'],
])("%s ends as a plain start does", async (code, exit, said) => {
  expect(await run(code)).toMatchObject({ exit, stderr: expect.stringContaining(said) });
});

test.each([
  ["@bufbuild/protoc-gen-es/bin/protoc-gen-es", "target=js+dts"],
  ["ts-proto/protoc-gen-ts_proto", "outputSchema=true"],
])("%s writes what it does after plain starts", async (script, opt) => {
  const plugin = { local: [process.execPath, resolve("node_modules", script)], opt };
  const cwd = workspace(Object.fromEntries(Object.entries(schemas).slice(0, 3)));
  expect((await generate(cwd, [{ ...plugin, out: "warm" }])).exit).toBe(0);
  writeFiles(cwd, {
    "strop.yaml": JSON.stringify({ version: "v1", generate: { cache: { [plugin.local.join(" ")]: false } } }),
  });
  await generate(cwd, [{ ...plugin, out: "plain" }]);
  expect(outputsIn(cwd, "warm")).toEqual(outputsIn(cwd, "plain"));
});

// The built bundle, as a process.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { cpSync, readdirSync, readFileSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import { text } from "node:stream/consumers";
import { setTimeout } from "node:timers/promises";
import { expect, test } from "vitest";
import { strop, workspace } from "./support/cli.js";
import { BIN, start } from "./support/process.js";

/** Its report is far larger than a pipe's buffer. */
function noisyWorkspace() {
  return workspace({ "a.proto": Array.from({ length: 9000 }, (_, index) => `message m${index} {}`).join("\n") });
}

test("lints the example workspace", () => {
  const result = spawnSync(process.execPath, [BIN, "lint", "fixtures/petstore"], { encoding: "utf8" });
  expect(result).toMatchObject({ status: 0, stdout: "", stderr: "" });
});

test("a slow reader gets all the output", async () => {
  const cwd = noisyWorkspace();
  const child = spawn(process.execPath, [BIN, "lint"], { cwd });
  await once(child.stdout, "readable");
  await setTimeout(100);
  expect(await text(child.stdout)).toBe((await strop(["lint"], { cwd })).stdout);
});

test("a closed pipe ends quietly", async () => {
  const child = spawn(process.execPath, [BIN, "lint"], { cwd: noisyWorkspace() });
  child.stdout.once("data", () => child.stdout.destroy());
  expect(await Promise.all([text(child.stderr), once(child, "close")])).toEqual(["", [100, null]]);
});

test.each(["format", "build -o /dev/stdout", "--help"])("%s ends quietly without a reader", async (command) => {
  const { child, ended } = start(command.split(" "), { cwd: "fixtures/petstore" });
  child.stdout.destroy();
  expect(await ended).toMatchObject({ exit: 0, stderr: "" });
});

test("ships the licences of what it bundles", () => {
  const notices = readFileSync("dist/THIRD-PARTY-NOTICES.txt", "utf8");
  for (const name of ["commander", "yaml", "chalk", "The well-known types"]) expect(notices).toContain(`\n${name} `);
  expect(notices).toContain("Redistribution and use in source and binary forms");
});

test.each(["lint", "build -o -", "format", "breaking --against proto"])(
  "%s starts on the common script alone",
  (command) => {
    const dist = workspace({});
    cpSync("dist", dist, { recursive: true, filter: (path) => !/rest|extras|library/.test(basename(path)) });
    const result = spawnSync(process.execPath, [join(dist, "strop.js"), ...command.split(" ")], {
      cwd: "fixtures/petstore",
      encoding: "utf8",
    });
    expect(result).toMatchObject({ status: 0, stderr: "" });
  },
);

test("the first run of a command under another Node saves bytecode, and later ones leave it alone", () => {
  const dist = workspace({});
  cpSync("dist", dist, { recursive: true, filter: (path) => !/-v\d|library/.test(basename(path)) });
  const folder = join(dist, "bytecode");
  const saved = () => readdirSync(folder).map((name) => statSync(join(folder, name)).ino);
  const after = (command) => {
    expect(spawnSync(process.execPath, [join(dist, "strop.js"), command], { cwd: "fixtures/petstore" }).status).toBe(0);
    return saved();
  };
  const first = after("lint");
  expect(first).toHaveLength(1);
  expect(after("lint")).toEqual(first);
  expect(after("build")).toHaveLength(2);
});

import { spawnSync } from "node:child_process";
import { chmodSync, readdirSync, readFileSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect } from "vitest";
import { strop, workspace } from "../../support/cli.js";
import { protocScript } from "../../support/protoc.js";

function contentsOf(folder: string) {
  const paths = readdirSync(folder, { recursive: true, encoding: "utf8" }).sort();
  const files = paths.filter((path) => statSync(join(folder, path)).isFile());
  return Object.fromEntries(files.map((path) => [path, readFileSync(join(folder, path), "latin1")]));
}

/** Runs the line with both tools, each in a copy of the files, and expects the same exit code, output and files. */
export async function expectSameAsProtoc(files, line: string, stdin: string | Uint8Array = "") {
  const args = line.split(" ");
  const [ours, theirs] = [workspace(files), workspace(files)];
  for (const name of Object.keys(files).filter((path) => path.includes("protoc-gen-"))) {
    for (const folder of [ours, theirs]) chmodSync(join(folder, name), 0o755);
  }
  const env = { PATH: `${dirname(process.execPath)}:${process.env.PATH}`, STROP_PROTOC: protocScript };
  const real = spawnSync(process.execPath, [protocScript, ...args], { cwd: theirs, env, input: stdin });
  const result = await strop(["protoc", ...args], { cwd: ours, env, stdin });
  expect(
    { exit: result.exit, stdout: result.stdoutBytes.toString("latin1"), files: contentsOf(ours) },
    result.stderr,
  ).toEqual({
    exit: real.status,
    stdout: real.stdout.toString("latin1"),
    files: contentsOf(theirs),
  });
  return result;
}

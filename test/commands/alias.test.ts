import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import manifest from "../../package.json" with { type: "json" };
import { workspace } from "../support/cli.js";
import { BIN, start } from "../support/process.js";

const AS_BUF = `1.76.0+strop.${manifest.version}\n`;
const alias = (cwd: string, ...args: string[]) => start(["alias", ...args], { cwd }).ended;

test("installing the package gives no buf", () => {
  expect(Object.keys(manifest.bin)).not.toContain("buf");
});

test("leaves a real buf alone", async () => {
  const cwd = workspace({ buf: "the real one" });
  expect(await alias(cwd, ".")).toMatchObject({ exit: 1, stderr: expect.stringContaining("already exists") });
  expect(readFileSync(join(cwd, "buf"), "utf8")).toBe("the real one");
});

describe.skipIf(process.platform === "win32")("outside Windows", () => {
  test("the alias answers as buf without Node on the PATH, and can be renewed", async () => {
    const cwd = workspace({ "a.proto": "message {" });
    const path = join(cwd, "it's new/buf");
    for (const _ of [1, 2]) expect(await alias(cwd, "it's new")).toMatchObject({ exit: 0, stdout: `${path}\n` });
    const buf = (...args: string[]) => spawnSync(path, args, { cwd, env: { PATH: cwd }, encoding: "utf8" });
    expect(buf("--version").stdout).toBe(AS_BUF);
    expect(buf("build", "--no-cache").status).toBe(100);
    expect(buf("completion", "bash").stdout).toContain("-F _buf buf");
  });

  test("a link named buf answers as buf, and is never written through", async () => {
    const cwd = workspace({ buf: `->${BIN}` });
    expect(spawnSync(join(cwd, "buf"), ["--version"], { encoding: "utf8" }).stdout).toBe(AS_BUF);
    expect((await alias(cwd, ".")).exit).toBe(1);
  });
});

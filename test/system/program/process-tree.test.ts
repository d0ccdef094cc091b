import { spawn } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { familyOf } from "../../../src/system/program/process-table.js";
import { generate, project } from "../../generate/support.js";
import { BIN } from "../../support/process.js";

const STUBBORN = 'trap "" INT TERM HUP; echo $$ > next; mv next pid; exec sleep 30';
const shell = (code: string) => ({ local: ["sh", "-c", code], out: "gen" });
const pidIn = (cwd: string) => Number(readFileSync(join(cwd, "pid"), "utf8"));
const ends = (pid: number) => vi.waitFor(() => expect(familyOf([pid], [])).toEqual([]), 10_000);

/** Strop leads a group of its own, and the plugin has written `pid`. */
async function running(code: string) {
  const cwd = project({ "buf.gen.yaml": JSON.stringify({ version: "v2", plugins: [shell(code)] }) });
  const env = { PATH: process.env.PATH, HOME: cwd };
  const child = spawn(process.execPath, [BIN, "generate"], { cwd, env, detached: true, stdio: "ignore" });
  onTestFinished(() => void child.kill());
  await vi.waitFor(() => expect(existsSync(join(cwd, "pid"))).toBe(true), 20_000);
  expect(familyOf([pidIn(cwd)], [])).toContain(pidIn(cwd));
  return { cwd, strop: child.pid as number, plugin: pidIn(cwd) };
}

describe.skipIf(process.platform === "win32")("a plugin that ignores signals", () => {
  const launched = `sh -c '${STUBBORN}'; true`;

  test.each([
    ["SIGTERM", "Strop", launched],
    ["SIGKILL", "Strop", STUBBORN],
    ["SIGKILL", "Strop", launched],
    ["SIGKILL", "the group", launched],
    ["SIGINT", "the group", STUBBORN],
  ])("ends after %s to %s", async (signal, target, code) => {
    const { strop, plugin } = await running(code);
    process.kill(target === "Strop" ? strop : -strop, signal);
    await ends(plugin);
    await ends(strop);
  });

  test.runIf(process.platform === "linux")("ends though its launcher has gone before it", async () => {
    const { strop, plugin } = await running(`sh -c '${STUBBORN}' &`);
    process.kill(strop, "SIGTERM");
    await ends(plugin);
  });
});

test.skipIf(process.platform === "win32")("a plugin gets the signal first, to clean up", async () => {
  const { cwd, strop } = await running('trap "echo > cleaned" TERM; echo $$ > next; mv next pid; sleep 30 & wait');
  process.kill(strop, "SIGTERM");
  await ends(strop);
  expect(existsSync(join(cwd, "cleaned"))).toBe(true);
});

test.runIf(process.platform === "linux")("a plugin shares Strop's group, session and terminal", async () => {
  const { stderr } = await generate(project(), [shell("cat /proc/self/stat >&2")]);
  const placeIn = (stat: string) => stat.replace(/.*\) /, "").split(" ").slice(2, 5);
  expect(placeIn(stderr)).toEqual(placeIn(readFileSync("/proc/self/stat", "utf8")));
});

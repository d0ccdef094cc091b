import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { withContext } from "../../../src/commands/frame/context.js";
import { capture } from "../../support/cli.js";

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

async function stderrOf(work, { terminal = true, timeout = 0 } = {}) {
  const stderr = capture(terminal);
  await withContext({ env: {}, stdout: stderr, stderr }, { timeout, logFormat: "text" }, async (context) =>
    work(context),
  );
  return stderr.bytes().toString().replaceAll("\r\x1b[K", "|");
}

function slowWork(context) {
  context.progress("Compiling", 1, 9);
  vi.advanceTimersByTime(1000);
  context.progress("Compiling", 2, 9);
  context.progress("Compiling", 3, 9);
  context.progress("Linting");
  context.stdout.write("done");
}

test("progress appears after a second, and makes way for output", async () => {
  expect(await stderrOf(slowWork)).toBe("|Compiling 2/9|Linting|done");
});

test("a pipe gets no progress", async () => {
  expect(await stderrOf(slowWork, { terminal: false })).toBe("done");
});

test("the timeout ends synchronous and waiting work", async () => {
  const waiting = () => new Promise(() => vi.advanceTimersByTime(500));
  await expect(stderrOf(slowWork, { timeout: 500 })).rejects.toThrow("timed out");
  await expect(stderrOf(waiting, { timeout: 500 })).rejects.toThrow("timed out");
});

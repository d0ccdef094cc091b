import { vi } from "vitest";
import { writeFiles } from "../../support/files.mjs";
import { start } from "../../support/process.js";

export const CONFIG = { "buf.yaml": "version: v2\nlint:\n  use: [MESSAGE_PASCAL_CASE]\n" };
export const schema = (name: string) => `syntax = "proto3";\n\nmessage ${name} {}\n`;

export const until = (check: () => unknown) => vi.waitUntil(check, { timeout: 40_000, interval: 10 });

/** `round` waits for the next round to end, and gives what was printed since the last. */
export function watching(args: string[], cwd: string) {
  const started = start([...args, "--watch"], { cwd });
  const { printed } = started;
  async function round() {
    const [ending] = (await until(() => /^.*?Watching for changes.*?\n/s.exec(printed.stderr))) as string[];
    // Lets the other pipe catch up.
    await new Promise(setImmediate);
    const result = { stdout: printed.stdout, stderr: ending };
    Object.assign(printed, { stdout: "", stderr: printed.stderr.slice(ending.length) });
    return result;
  }
  const after = (files: Record<string, string>) => {
    writeFiles(cwd, files);
    return round();
  };
  return { ...started, round, after };
}

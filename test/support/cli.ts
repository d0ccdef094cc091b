import { randomUUID } from "node:crypto";
import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { run } from "../../src/commands/frame/run.js";
import { writeFiles } from "./files.mjs";

interface RunOptions {
  cwd?: string;
  env?: Record<string, string>;
  stdin?: string | Uint8Array;
  /** Makes both output streams terminals. */
  terminal?: boolean;
  /** What the user types when asked. */
  answer?: string;
}

/** Runs the command in this process. Home and cache are scratch folders unless given. `stdoutBytes` is for binary output. */
export async function strop(
  args: string[],
  { cwd = process.cwd(), env = {}, stdin = "", terminal, answer }: RunOptions = {},
) {
  const stdout = capture(terminal);
  const stderr = capture(terminal);
  // Made only if the command writes there.
  const home = join(tmpdir(), `strop-home-${randomUUID()}`);
  const withHome = {
    HOME: home,
    ...(!env.HOME && !env.XDG_CACHE_HOME && { BUF_CACHE_DIR: join(home, "cache") }),
    ...env,
  };
  const exit = await run(args, {
    cwd,
    env: withHome,
    stdout,
    stderr,
    readStdin: async () => Buffer.from(stdin),
    ask: async () => answer,
  });
  rmSync(home, { recursive: true, force: true });
  const result = { exit, stdout: stdout.bytes().toString(), stderr: stderr.bytes().toString() };
  // Not enumerable, so that a test can compare the whole result with { exit, stdout, stderr }.
  return Object.defineProperty(result, "stdoutBytes", { value: stdout.bytes() }) as typeof result & {
    stdoutBytes: Buffer;
  };
}

export function capture(terminal = false) {
  const chunks: Buffer[] = [];
  return {
    terminal: terminal ? { columns: 80 } : undefined,
    write: (data: string | Uint8Array) => void chunks.push(Buffer.from(data)),
    bytes: () => Buffer.concat(chunks),
  };
}

/** Writes the files, as `writeFiles` does, into a new folder, which is removed when the running test ends. */
export function workspace(files: Record<string, string | Uint8Array> = {}): string {
  const root = realpathSync(mkdtempSync(join(tmpdir(), "strop-test-")));
  onTestFinished(() => rmSync(root, { recursive: true, force: true }));
  writeFiles(root, files);
  return root;
}

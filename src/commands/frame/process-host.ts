import { fstatSync } from "node:fs";
import { writeToDescriptor } from "../../system/output/descriptor.js";
import type { Host, OutputStream } from "./host.js";

export function processHost(): Host {
  const stdout = standardStream(1, () => process.stdout);
  // Only the host writes the report. Whatever a custom rule prints, now or later, would corrupt it.
  Object.defineProperty(process, "stdout", { get: () => process.stderr });
  return {
    // Asked for late, because it throws once the folder is deleted, and that must be reported like any failure.
    get cwd(): string {
      return process.cwd();
    },
    env: process.env,
    script: process.argv[1],
    stdout,
    stderr: standardStream(2, () => process.stderr),
    async readStdin(): Promise<Uint8Array> {
      const { buffer } = await import("node:stream/consumers");
      return buffer(process.stdin);
    },
    streamStdin(signal: AbortSignal): AsyncIterable<Uint8Array> {
      signal.addEventListener("abort", () => process.stdin.destroy());
      return process.stdin;
    },
    ask: async (prompt) => (await import("./prompt.js")).ask(prompt, false),
    askSecret: async (prompt) => (await import("./prompt.js")).ask(prompt, true),
  };
}

/** Node's streams take milliseconds to load and queue pipe output in memory, so only terminals use them. */
function standardStream(descriptor: number, open: () => NodeJS.WriteStream): OutputStream {
  const stream = fstatSync(descriptor).isCharacterDevice() ? open() : undefined;
  if (stream?.isTTY) return { write: (data) => void stream.write(data), terminal: { columns: stream.columns || 80 } };
  let isOpen = true;
  return {
    write(data: string | Uint8Array): void {
      isOpen &&= writeToDescriptor(descriptor, data);
    },
    isClosed: () => !isOpen,
  };
}

import { createInterface } from "node:readline";

export function askSecret(prompt: string): Promise<string | undefined> {
  if (!process.stdin.isTTY) return Promise.resolve(undefined);
  // As a terminal it turns the echo off, and without an output it shows nothing itself.
  const lines = createInterface({ input: process.stdin, terminal: true });
  process.stderr.write(prompt);
  return new Promise((resolve) => {
    lines.once("line", (line) => {
      resolve(line);
      lines.close();
    });
    lines.once("close", () => {
      process.stderr.write("\n");
      resolve(undefined);
    });
  });
}

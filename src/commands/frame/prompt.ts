import { createInterface } from "node:readline";

export function ask(prompt: string, isSecret: boolean): Promise<string | undefined> {
  if (!process.stdin.isTTY) return Promise.resolve(undefined);
  // As a terminal it turns the echo off, and without an output it shows nothing itself.
  const lines = createInterface({ input: process.stdin, terminal: isSecret });
  process.stderr.write(prompt);
  return new Promise((resolve) => {
    let answer: string | undefined;
    lines.once("line", (line) => {
      answer = line;
      lines.close();
    });
    lines.once("close", () => {
      if (isSecret || answer === undefined) process.stderr.write("\n");
      resolve(answer);
    });
  });
}

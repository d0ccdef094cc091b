// With core.autocrlf or an `eol` attribute, git checks generated files out with other line ends than they were given.
import { readFileSync } from "node:fs";
import { quietly } from "../../system/errors.js";
import type { OpenOptions } from "../../system/open-options.js";
import type { Changes } from "./changes.js";

/** The writes without those of files that differ only by carriage returns which git drops when it stores them. */
export async function writesThatGitSees({ writes }: Changes, options: OpenOptions): Promise<Changes["writes"]> {
  const candidates = writes.flatMap(({ path, content, state }) => {
    const onDisk = state === "stale" ? quietly(() => readFileSync(path, "latin1")) : undefined;
    if (!onDisk?.includes("\r\n")) return [];
    const stored = withLineFeeds(Buffer.from(content).toString("latin1"));
    return withLineFeeds(onDisk) === stored ? { path, content: Buffer.from(stored, "latin1") } : [];
  });
  if (candidates.length === 0) return writes;
  const { storedAs } = await import("../../workspace/input/git/stored-form.js");
  const same = await storedAs(candidates, options);
  return writes.filter(({ path }) => !same.has(path));
}

function withLineFeeds(text: string): string {
  return text.replaceAll("\r\n", "\n");
}

// Formatting as a task of the engine, which spreads it over threads and keeps the results.
import type { ParsedFile, TaskKind } from "../../engine/task.js";
import { formatTree } from "./format.js";

/** The first byte of a value. */
export enum Verdict {
  Formatted,
  /** The new content follows. */
  Changed,
  /** Left to `formatBytes`: a syntax error needs the file's name, and another encoding its bytes. */
  Unusual,
}

/** Its setting is the indent. */
export const FORMAT_TASK: TaskKind<string, Uint8Array> = {
  name: "format",
  reads: "syntax",
  start: (indent) => (file) => formatted(file, indent),
};

function formatted({ tree, syntaxErrors }: ParsedFile, indent: string): Uint8Array {
  const { text, saved } = tree.source;
  if (syntaxErrors.length > 0 || saved.encoding !== "utf-8") return Uint8Array.of(Verdict.Unusual);
  const result = formatTree(tree, indent);
  if (result === text && !saved.hasByteOrderMark) return Uint8Array.of(Verdict.Formatted);
  // A buffer of its own can leave a thread without a copy.
  const value = Buffer.allocUnsafeSlow(1 + Buffer.byteLength(result));
  value[0] = Verdict.Changed;
  value.write(result, 1);
  return value;
}

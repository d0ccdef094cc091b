import { sep } from "node:path";
import { unifiedDiff } from "../../check/report/diff.js";
import { compareText } from "../../system/util/compare-text.js";
import type { DraftFile } from "./draft.js";

/** A unified diff of the files' own bytes, whatever their encoding. A file with a new name is one removed and one added. */
export function patchOf(files: readonly DraftFile[]): Buffer {
  const sorted = files.toSorted((a, b) => compareText(a.displayPath, b.displayPath));
  // They come last, as `patch` would take a header for that of the next diff.
  const moves: string[] = [];
  const diffs = sorted.map(({ file, saved, displayPath, content }) => {
    const [from, to, before, after] = [
      nameInPatch(file.displayPath),
      nameInPatch(displayPath),
      bytewise(saved),
      bytewise(content),
    ];
    if (from === to) return unifiedDiff({ path: to, before, after });
    // An empty file has no lines to remove or add, so only git's header can tell that it moves.
    if (before === "" || after === "") {
      moves.push(gitRename(from, to));
      return unifiedDiff({ path: from, before, after });
    }
    return unifiedDiff({ path: from, before, after: undefined }) + unifiedDiff({ path: to, before: undefined, after });
  });
  return Buffer.from([...diffs, ...moves].join(""), "latin1");
}

function gitRename(...paths: [from: string, to: string]): string {
  const [from, to] = paths.map((path) => JSON.stringify(path));
  return `diff --git ${from} ${to}\nsimilarity index 100%\nrename from ${from}\nrename to ${to}\n`;
}

/** `git apply` takes no backslashes, even on Windows. */
function nameInPatch(path: string): string {
  return bytewise(path.replaceAll(sep, "/"));
}

/** One character for each byte. */
function bytewise(data: string | Uint8Array): string {
  return Buffer.from(data).toString("latin1");
}

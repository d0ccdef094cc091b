import { structuredPatch } from "diff";

/** A file's text before and after a change. A side is absent when the file does not exist there. */
export interface FileChange {
  readonly path: string;
  readonly before: string | undefined;
  readonly after: string | undefined;
}

const CONTEXT_LINES = 3;

/** A unified diff that `patch -p0` applies. Empty when the text is the same. */
export function unifiedDiff({ path, before, after }: FileChange): string {
  const { hunks } = structuredPatch(path, path, before ?? "", after ?? "", "", "", { context: CONTEXT_LINES });
  if (hunks.length === 0) return "";
  const lines = [
    `--- ${before === undefined ? "/dev/null" : path}`,
    `+++ ${after === undefined ? "/dev/null" : path}`,
    ...hunks.flatMap((hunk) => [
      `@@ -${range(hunk.oldStart, hunk.oldLines)} +${range(hunk.newStart, hunk.newLines)} @@`,
      ...hunk.lines,
    ]),
  ];
  return `${lines.join("\n")}\n`;
}

/** An empty range is named by the line before it. */
function range(start: number, length: number): string {
  return length === 1 ? `${start}` : `${length === 0 ? start - 1 : start},${length}`;
}

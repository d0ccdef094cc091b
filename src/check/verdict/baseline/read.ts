import { SourceFile } from "../../../compiler/source/source-file.js";
import { readConfig } from "../../../config/read-config.js";
import validate from "../../../generated/strop.baseline.validator.js";
import { Failure } from "../../../system/failure.js";
import type { CheckKind } from "../run.js";
import { commentsIn } from "./comments.js";
import type { Baseline, Entry } from "./entry.js";
import { takePlainEntries } from "./plain-entries.js";

type Stored = Partial<Record<CheckKind, readonly Entry[]>>;

/** Takes text, as a baseline may be larger than a source file can be. */
export function readBaseline(path: string, saved: string): Baseline {
  const text = saved.replace(/\r\n?/g, "\n");
  const lineEnd = saved.includes("\r\n") ? "\r\n" : "\n";
  const conflict = text.search(/^<{7}/m);
  if (conflict >= 0) {
    const line = text.slice(0, conflict).split("\n").length;
    throw new Failure(
      `${path}:${line}:1: a merge left git's conflict markers here; "strop lint --prune-baseline" mends that, keeping both sides`,
    );
  }
  const { entries, rest } = takePlainEntries(text);
  try {
    return { ...withWritten(entries, new SourceFile(path, rest)), lineEnd };
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    // Only the whole text gives a mistake its true line, or shows that there was none.
    return { ...withWritten({ lint: [], breaking: [] }, new SourceFile(path, text)), lineEnd };
  }
}

function withWritten(plain: Baseline["entries"], source: SourceFile): Omit<Baseline, "lineEnd"> {
  const stored = readConfig<Stored>(source, validate).value;
  const comments = source.text.includes("#") ? commentsIn(source.text) : undefined;
  const section = (kind: CheckKind): Entry[] => [
    ...(stored[kind] ?? []).map((entry, index) => ({ ...entry, comments: comments?.ofEntries.get(kind)?.[index] })),
    ...plain[kind],
  ];
  return { entries: { lint: section("lint"), breaking: section("breaking") }, comments: comments?.loose ?? new Map() };
}

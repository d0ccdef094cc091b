import { randomUUID } from "node:crypto";
import { renameSync, rmSync } from "node:fs";
import { resolve } from "node:path";
import { replaceFiles } from "../output/replace.js";
import { systemErrorCause } from "../output/system-error.js";
import type { FileChange } from "../report/diff.js";
import { Failure } from "../source/failure.js";

/** All or nothing: the files to remove are only set aside until the new ones are in place. */
export function applyChanges(changes: readonly FileChange[], cwd: string): void {
  const written = changes.flatMap(({ path, after }) => (after === undefined ? [] : { path, content: after }));
  const removed: SetAside[] = [];
  try {
    for (const { path, after } of changes) if (after === undefined) removed.push(setAside(path, cwd));
    replaceFiles(written, { cwd });
  } catch (error) {
    for (const { original, aside } of removed) renameSync(aside, original);
    throw error;
  }
  for (const { aside } of removed) rmSync(aside);
}

interface SetAside {
  readonly original: string;
  readonly aside: string;
}

function setAside(path: string, cwd: string): SetAside {
  const original = resolve(cwd, path);
  const aside = `${original}.${randomUUID()}.old`;
  try {
    renameSync(original, aside);
  } catch (error) {
    throw new Failure(`cannot remove ${path}: ${systemErrorCause(error)}`, { cause: error });
  }
  return { original, aside };
}

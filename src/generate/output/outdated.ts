// What `generate --check` reports.
import { compareDiagnostics, type Diagnostic, GENERATE } from "../../compiler/source/diagnostic.js";
import { slashedPath } from "../../system/disk-paths.js";
import type { OpenOptions } from "../../system/open-options.js";
import type { Changes } from "./changes.js";
import { writesThatGitSees } from "./line-ends.js";

export interface Outdated {
  /** From the current folder, with forward slashes. */
  readonly path: string;
  readonly state: "stale" | "missing" | "left over";
}

export async function outdatedFiles(changes: Changes, options: OpenOptions): Promise<Outdated[]> {
  return changedFiles({ ...changes, writes: await writesThatGitSees(changes, options) }, options.cwd);
}

/** The files that applying the changes writes or removes. */
export function changedFiles({ writes, leftovers }: Changes, cwd: string): Outdated[] {
  const leftOver = leftovers.flatMap(({ kind, path }) =>
    kind === "folder" ? [] : ({ path, state: "left over" } as const),
  );
  return [...writes, ...leftOver].map(({ path, state }) => ({ path: slashedPath(cwd, path), state }));
}

/** In the order of reports. */
export function outdatedFindings(outdated: readonly Outdated[]): Diagnostic[] {
  const findings = outdated.map(({ path, state }) => {
    const message = `The generated file ${path} is ${state}; run "strop generate".`;
    return { type: GENERATE, message, path, span: undefined };
  });
  return findings.sort(compareDiagnostics);
}

// The findings of the rules that compare files. They follow from the outlines alone, which most edits leave as they are.
import { createHash } from "node:crypto";
import type { Diagnostic } from "../compiler/source/diagnostic.js";
import { BUILD_ID } from "../generated/build-id.js";
import type { Origin } from "../lint/linter.js";
import type { Store } from "../system/cache/store.js";
import { groupBy } from "../system/util/group-by.js";
import { decodeFindings, encodeFindings, type LintFileResult, outlineText } from "./lint-record.js";

export interface Comparison {
  readonly results: readonly LintFileResult[];
  /** All else that the findings depend on, as plain data. */
  readonly settings: unknown;
  originOf(path: string): Origin;
  compare(): Diagnostic[];
}

/** An entry is the digest of all that went into the findings, and then the findings by file. */
export function cachedComparison(store: Store, key: string, comparison: Comparison): Diagnostic[] {
  const digest = digestOf(comparison);
  const entry = store.read(key);
  if (entry?.toString("latin1", 0, digest.length) === digest) {
    const byFile: [path: string, findings: string][] = JSON.parse(entry.toString("utf8", digest.length));
    return byFile.flatMap(([path, text]) => decodeFindings(text, path, comparison.originOf(path)));
  }
  const findings = comparison.compare();
  const byFile = [...groupBy(findings, ({ key }) => [key?.file])].map(([path, own]) => [path, encodeFindings(own)]);
  store.write(key, Buffer.from(digest + JSON.stringify(byFile)));
  return findings;
}

function digestOf({ results, settings }: Comparison): string {
  const graph = results.map(({ path, imports }) => [path, imports]);
  const hash = createHash("sha256").update(JSON.stringify([BUILD_ID, process.version, settings, graph]));
  for (const result of results) hash.update(outlineText(result));
  return hash.digest("hex");
}

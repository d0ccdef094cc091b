import { stringify } from "yaml";
import type { Diagnostic } from "../../compiler/source/diagnostic.js";
import { compareText } from "../../system/util/compare-text.js";

/** The part of a v1 `buf.yaml` that silences these findings. Its paths are relative to the module, as imports are. */
export function ignoreYamlReport(findings: readonly Diagnostic[]): string {
  const pathsByRule = new Map<string, Set<string>>();
  for (const { type, key } of findings) {
    if (key) pathsByRule.set(type, (pathsByRule.get(type) ?? new Set<string>()).add(key.file));
  }
  const ignoreOnly = [...pathsByRule]
    .sort(([a], [b]) => compareText(a, b))
    .map(([rule, paths]) => [rule, [...paths].sort(compareText)] as const);
  return stringify({ version: "v1", lint: { ignore_only: new Map(ignoreOnly) } }, { lineWidth: 0 });
}

import { stringify } from "yaml";
import type { Schema } from "../schema/model.js";
import { compareText, type Diagnostic } from "../source/diagnostic.js";

/** The part of a v1 `buf.yaml` that silences these findings. Its paths are relative to the module, as imports are. */
export function ignoreYamlReport(findings: readonly Diagnostic[], schema: Schema): string {
  const importPaths = new Map(schema.files.map((file) => [file.displayPath, file.path]));
  const pathsByRule = new Map<string, Set<string>>();
  for (const { type, path } of findings) {
    if (path !== undefined)
      pathsByRule.set(type, (pathsByRule.get(type) ?? new Set<string>()).add(importPaths.get(path) ?? path));
  }
  const ignoreOnly = [...pathsByRule]
    .sort(([a], [b]) => compareText(a, b))
    .map(([rule, paths]) => [rule, [...paths].sort(compareText)] as const);
  return stringify({ version: "v1", lint: { ignore_only: new Map(ignoreOnly) } }, { lineWidth: 0 });
}

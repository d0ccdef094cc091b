import { spanOf } from "../compiler/schema/locate.js";
import type { File } from "../compiler/schema/model.js";
import { packageStability } from "../compiler/schema/package-version.js";
import { fileOf } from "../compiler/schema/walk.js";
import type { BreakingConfig } from "../config/module-config.js";
import type { Break, RuleBreak } from "./rule.js";
import type { BreakingSelection } from "./selection.js";

/** Gives whether no rule's findings count in a file. `targets` are those of both sides. */
export function exemption(
  { ignoreUnstablePackages }: BreakingConfig,
  targets: readonly File[],
  excludeImports: boolean,
): (file: File) => boolean {
  const own = new Set(targets);
  return (file) => (excludeImports && !own.has(file)) || (ignoreUnstablePackages && isUnstable(file));
}

export function isUnstable(file: File): boolean {
  return packageStability(file.package) === "unstable";
}

export function isIgnored(
  { rule, found }: RuleBreak,
  selection: BreakingSelection,
  isExempt: (file: File) => boolean,
): boolean {
  return decidingFiles(found).some((file) => isExempt(file) || selection.ignores(rule, file));
}

/** The files whose ignores apply to a break. As in buf, the previous one needs a place for it, or no current one. */
function decidingFiles({ subject, element, isNewlyWritten, answerableFile }: Break): File[] {
  const previous = fileOf(subject);
  if (answerableFile || element === undefined) return [answerableFile ?? previous];
  return isNewlyWritten || spanOf(previous) === undefined ? [fileOf(element)] : [fileOf(element), previous];
}

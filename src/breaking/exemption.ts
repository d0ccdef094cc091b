import type { File } from "../compiler/schema/model.js";
import { packageStability } from "../compiler/schema/package-version.js";
import type { BreakingConfig } from "../config/module-config.js";

/** Gives whether no rule's findings count in a file. `targets` are those of both sides. */
export function exemption(
  { ignoreUnstablePackages }: BreakingConfig,
  targets: readonly File[],
  excludeImports: boolean,
): (file: File) => boolean {
  const own = new Set(targets);
  return (file) =>
    (excludeImports && !own.has(file)) || (ignoreUnstablePackages && packageStability(file.package) === "unstable");
}

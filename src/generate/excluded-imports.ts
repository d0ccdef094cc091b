import type { File } from "../compiler/schema/model.js";
import { WELL_KNOWN_TYPES } from "../generated/well-known-types.js";
import { joinPath } from "../system/paths.js";
import { counted } from "../system/util/counted.js";
import { groupBy } from "../system/util/group-by.js";
import { findFiles } from "../workspace/module-files.js";
import type { Workspace } from "../workspace/workspace.js";

/** The code of `targets` will import that of each of these files, which no plugin is asked to write. */
export function excludedImportWarnings(
  targets: readonly File[],
  { modules, dependencies, settings }: Workspace,
): string[] {
  if (!settings?.value.exclude?.length) return [];
  const importers = groupBy(targets, ({ imports }) =>
    // The well-known types come with each language's runtime, and an option import leaves no trace in code.
    imports.flatMap(({ path, modifier }) => (modifier === "option" || WELL_KNOWN_TYPES.has(path) ? [] : path)),
  );
  return [...importers].flatMap(([path, [first, ...others]]) => {
    const [file] = findFiles([...modules, ...dependencies], path);
    if (!file?.module.isExcluded?.(joinPath(file.root, path))) return [];
    const more = others.length > 0 ? ` and ${counted(others.length, "other file")}` : "";
    return (
      `no code is generated for ${file.displayPath}, which "exclude" in strop.yaml takes out, but that of ` +
      `${first?.displayPath}${more} imports it; to spare it only the checks, list it under "ignore" instead`
    );
  });
}

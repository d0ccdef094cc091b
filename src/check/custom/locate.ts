// Finds the module that an entry under `rules` names.
import { realpathSync, statSync } from "node:fs";
import { isBuiltin } from "node:module";
import { isAbsolute, join, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { createJiti } from "jiti";
import type { Setting } from "../../config/setting.js";
import { packageNameIn, type RuleEntry } from "../../config/strop-yaml.js";
import { ifPresent } from "../../system/if-present.js";
import { joinPath } from "../../system/paths.js";
import type { Workspace } from "../../workspace/workspace.js";
import type { RuleModule } from "./guard.js";

/** A file comes before a package of the same name. */
export function locate(entry: Setting<RuleEntry>, { input, root }: Workspace): RuleModule {
  const written = typeof entry.value === "string" ? entry.value : entry.value.path;
  const folder = resolve(join(input.tree.disk?.top ?? "", root));
  const path = resolve(folder, written);
  if (ifPresent(path, (each) => statSync(each))?.isFile()) {
    const displayPath = isAbsolute(written) ? written : input.display(joinPath(root, written));
    return { path: realpathSync(path), displayPath };
  }
  const name = packageNameIn(written);
  const installed = name && !isBuiltin(written) && resolvePackage(written, folder);
  if (installed) return { path: realpathSync(installed), displayPath: written };
  const noFile = `there is no file ${JSON.stringify(written)}`;
  throw entry.failure(
    name
      ? `${noFile}, and no installed package exports it; is ${name} installed in the folder of strop.yaml, or above it?`
      : `${noFile}; a rule's path starts at the folder of strop.yaml`,
  );
}

/** As Node does for `import`, and then for `require`. */
function resolvePackage(specifier: string, folder: string): string | undefined {
  const importer = join(realpathSync(folder), "strop.yaml");
  const url = createJiti(importer, { fsCache: false }).esmResolve(specifier, {
    parentURL: pathToFileURL(importer),
    try: true,
  });
  return url?.startsWith("file:") ? fileURLToPath(url) : undefined;
}

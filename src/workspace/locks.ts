import { SourceFile } from "../compiler/source/source-file.js";
import type { BufConfig } from "../config/module-config.js";
import { joinPath } from "../system/paths.js";
import type { Workspace } from "./workspace.js";

/** Each buf.lock with the config beside it: one at the root of a v2 workspace, else one in each module. */
export function lockSources({
  input,
  root,
  modules,
}: Workspace): { readonly source: SourceFile; readonly config: BufConfig }[] {
  const configs = new Map(
    modules.map(({ folder, bufConfig }) => [bufConfig.version === "v2" ? root : folder, bufConfig]),
  );
  return [...configs].flatMap(([folder, config]) => {
    const path = joinPath(folder, "buf.lock");
    const content = input.tree.read(path);
    return content ? { source: new SourceFile(input.display(path), content), config } : [];
  });
}

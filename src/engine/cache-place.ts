import { join } from "node:path";
import { Store } from "../system/cache/store.js";
import type { Workspace } from "../workspace/workspace.js";

/** Where a workspace's lint results are kept. The key only keeps workspaces from evicting each other. */
export function cachePlace(cacheFolder: string, { input, root, selection }: Workspace): { store: Store; key: string } {
  return {
    store: new Store(join(cacheFolder, "strop", "results")),
    key: JSON.stringify([input.tree.disk?.top ?? input.display(root), root, input.folder, selection]),
  };
}

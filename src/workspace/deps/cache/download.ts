import pLimit from "p-limit";
import type { Pin } from "../../../config/buf-lock.js";
import { formatCommit } from "../../../config/module-name.js";
import { RegistryClient } from "../../../registry/client.js";
import { downloadModule } from "../../../registry/download.js";
import { blamedOn } from "../../../system/failure.js";
import type { OpenOptions } from "../../../system/open-options.js";
import { diskTree } from "../../input/disk-tree.js";
import { memoryTree } from "../../input/memory-tree.js";
import { moduleFolder } from "./layout.js";
import { filesFolder, type StoredModule, writeModuleEntry } from "./module-entry.js";

const DOWNLOADS_AT_ONCE = 8;

/** Stores each in the cache, if there is one. In the order given. */
export async function downloadModules(pins: readonly Pin[], options: OpenOptions): Promise<StoredModule[]> {
  const limit = pLimit(DOWNLOADS_AT_ONCE);
  const client = new RegistryClient(options);

  async function download(pin: Pin): Promise<StoredModule> {
    try {
      const content = await downloadModule(client, pin);
      const entry = moduleFolder(pin, options);
      if (entry === undefined) return { pin, content, tree: memoryTree(content.files) };
      writeModuleEntry(entry, content);
      return { pin, content, tree: diskTree(filesFolder(entry), true) };
    } catch (error) {
      limit.clearQueue();
      throw blamedOn(`cannot download ${formatCommit(pin)}`, error);
    }
  }
  return Promise.all(pins.map((pin) => limit(download, pin)));
}

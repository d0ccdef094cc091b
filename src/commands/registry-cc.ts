import { clearCache } from "../system/cache/clear.js";
import { cacheFolder } from "../system/cache/folder.js";
import { defineCommand, EXIT_OK } from "./frame/command.js";

export const command = defineCommand({
  details: "It removes downloaded modules, git dependencies and the results of earlier runs. buf shares this cache.",
  flags: {},
  async run(_args, _flags, { env, cwd, stderr }): Promise<number> {
    const folder = cacheFolder(env, cwd);
    if (folder !== undefined) clearCache(folder, (path) => stderr.write(`deleted ${path}\n`));
    return EXIT_OK;
  },
});

import { openOptions } from "../check/session.js";
import { compiledPaths } from "../engine/inputs.js";
import { replaceFiles } from "../system/output/replace.js";
import { updateLocks } from "../workspace/deps/update.js";
import { defineCommand, EXIT_OK } from "./frame/command.js";
import { uninterrupted } from "./frame/uninterrupted.js";

export const command = defineCommand({
  details:
    "It pins each module under deps in buf.yaml, and all that those need, in buf.lock, and each git dependency of " +
    "strop.yaml in strop.lock. The locks are written only if the schemas compile with the new pins. The folder defaults to the current one.",
  arguments: ["[folder]"],
  flags: {},
  async run([folder], _flags, context): Promise<number> {
    context.progress("Updating dependencies");
    const locks = await updateLocks(folder || ".", openOptions({ disableSymlinks: false }, context), compiledPaths);
    await uninterrupted(() => replaceFiles(locks, context));
    return EXIT_OK;
  },
});

import { openOptions } from "../check/session.js";
import { compiledPaths } from "../engine/inputs.js";
import { replaceFiles } from "../system/output/replace.js";
import { pruneLocks } from "../workspace/deps/prune.js";
import { defineCommand, EXIT_OK } from "./frame/command.js";
import { uninterrupted } from "./frame/uninterrupted.js";

export const command = defineCommand({
  details: "The other pins stay as they are, and so does buf.yaml. The folder defaults to the current one.",
  arguments: ["[folder]"],
  flags: {},
  async run([folder], _flags, context): Promise<number> {
    const locks = await pruneLocks(folder || ".", openOptions({ disableSymlinks: false }, context), compiledPaths);
    await uninterrupted(() => replaceFiles(locks, context));
    return EXIT_OK;
  },
});

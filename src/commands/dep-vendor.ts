import { openOptions } from "../check/session.js";
import { openFolder } from "../workspace/deps/lock-owner.js";
import { vendorDependencies } from "../workspace/deps/vendor/write.js";
import { defineCommand, EXIT_OK } from "./frame/command.js";

export const command = defineCommand({
  details:
    "It copies the pinned modules, check plugins, policies and git dependencies, and the installed npm ones, and replaces all that " +
    "was there. Commit the result: every command then reads it, and needs no network. The folder defaults to the current one.",
  arguments: ["[folder]"],
  flags: {},
  async run([folder], _flags, context): Promise<number> {
    context.progress("Copying dependencies");
    const options = openOptions({ disableSymlinks: false }, context);
    await vendorDependencies(await openFolder(folder || ".", options), options);
    return EXIT_OK;
  },
});

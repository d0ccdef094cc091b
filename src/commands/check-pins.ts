// `update` and `prune`, for plugins and for policies.
import { openOptions } from "../check/session.js";
import type { CheckKind } from "../config/buf-lock.js";
import { replaceFiles } from "../system/output/replace.js";
import { pruneChecks, updateChecks } from "../workspace/deps/checks/relock.js";
import { type Command, defineCommand, EXIT_OK } from "./frame/command.js";
import { uninterrupted } from "./frame/uninterrupted.js";

export function pinsCommand(kind: CheckKind, action: "update" | "prune"): Command {
  const extra = kind === "policy" ? "A policy's plugins are pinned with it. " : "";
  return defineCommand({
    details: `${extra}The lock's other pins stay as they are. The folder defaults to the current one.`,
    arguments: ["[folder]"],
    flags: {},
    async run([folder], _flags, context): Promise<number> {
      const relock = action === "update" ? updateChecks : pruneChecks;
      const locks = await relock(kind, folder || ".", openOptions({ disableSymlinks: false }, context));
      await uninterrupted(() => replaceFiles(locks, context));
      return EXIT_OK;
    },
  });
}

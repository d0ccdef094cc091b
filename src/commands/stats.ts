import { openOptions } from "../check/session.js";
import { loadWorkspace } from "../workspace/open/workspace.js";
import { selectTargets } from "../workspace/targets.js";
import { defineCommand, EXIT_OK } from "./frame/command.js";
import { choiceFlag } from "./frame/flags.js";
import { SELECTION_FLAGS, SOURCE_DETAILS } from "./input.js";
import { countDeclarations, formatStats } from "./inventory/stats.js";

export const command = defineCommand({
  details: SOURCE_DETAILS,
  arguments: ["[input]"],
  flags: {
    format: choiceFlag("format", ["text", "json"], "How to print the counts (text by default)"),
    disableSymlinks: SELECTION_FLAGS.disableSymlinks,
  },
  async run([input], flags, context): Promise<number> {
    const targets = selectTargets(await loadWorkspace(input || ".", openOptions(flags, context)));
    context.stdout.write(formatStats(countDeclarations(targets), flags.format ?? "text"));
    return EXIT_OK;
  },
});

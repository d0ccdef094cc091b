import { join } from "node:path";
import { replaceFiles } from "../system/output/replace.js";
import { loadWorkspace } from "../workspace/open/workspace.js";
import { defineCommand, EXIT_OK } from "./frame/command.js";
import { booleanFlag, stringFlag } from "./frame/flags.js";
import { UsageFailure } from "./frame/parse.js";
import { loadOptions, SELECTION_FLAGS, SOURCE_DETAILS } from "./input.js";
import { exportedFiles } from "./inventory/export.js";

export const command = defineCommand({
  details: `${SOURCE_DETAILS} Each file is written under its import path.`,
  arguments: ["[input]"],
  flags: {
    output: stringFlag("folder", "Write the files here (required)", { short: "o" }),
    excludeImports: booleanFlag("Leave out the files that are only imported"),
    all: booleanFlag("Also write each module's documentation and licence"),
    ...SELECTION_FLAGS,
  },
  async run([input], flags, context): Promise<number> {
    const { output } = flags;
    if (!output) throw new UsageFailure("say where to write the files, with --output");
    const workspace = await loadWorkspace(input || ".", loadOptions(flags, context));
    const files = exportedFiles(workspace, flags).map(({ path, content }) => ({ path: join(output, path), content }));
    replaceFiles(files, { cwd: context.cwd, createFolders: true });
    return EXIT_OK;
  },
});

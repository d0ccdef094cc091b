import { join } from "node:path";
import { type OutputFile, replaceFiles } from "../system/output/replace.js";
import { parseReference } from "../workspace/input/parse-reference.js";
import { loadWorkspace } from "../workspace/open/workspace.js";
import { defineCommand, EXIT_OK } from "./frame/command.js";
import { booleanFlag, stringFlag } from "./frame/flags.js";
import { UsageFailure } from "./frame/parse.js";
import { INPUT_DETAILS, loadOptions, SELECTION_FLAGS } from "./input.js";
import { exportedFiles } from "./inventory/export.js";

export const command = defineCommand({
  details: `${INPUT_DETAILS} Each file is written under its import path. Those of an image are printed as source.`,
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
    const options = loadOptions(flags, context);
    const reference = parseReference(input || ".");
    const exported =
      reference.format === "image"
        ? await (await import("./inventory/export-image.js")).exportedSources(reference, flags, options)
        : exportedFiles(await loadWorkspace(input || ".", options), flags);
    const files = exported.map(({ path, content }): OutputFile => ({ path: join(output, path), content }));
    replaceFiles(files, { cwd: context.cwd, createFolders: true });
    return EXIT_OK;
  },
});

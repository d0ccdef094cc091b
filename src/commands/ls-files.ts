import { defineCommand, EXIT_OK } from "./frame/command.js";
import { booleanFlag, choiceFlag } from "./frame/flags.js";
import { INPUT_DETAILS, loadOptions, SELECTION_FLAGS } from "./input.js";
import { formatFiles, listInputFiles } from "./inventory/files.js";

export const command = defineCommand({
  details: INPUT_DETAILS,
  arguments: ["[input]"],
  flags: {
    format: choiceFlag("format", ["text", "json", "import"], "How to print the files (text by default)"),
    includeImports: booleanFlag("Also list the files that they import"),
    includeImportable: booleanFlag("Also list every file that they could import"),
    asImportPaths: booleanFlag("The former spelling of --format import", { hidden: true }),
    ...SELECTION_FLAGS,
  },
  async run([input], flags, context): Promise<number> {
    const reach = flags.includeImportable ? "importable" : flags.includeImports ? "imports" : "targets";
    const files = await listInputFiles(input || ".", reach, loadOptions(flags, context));
    context.stdout.write(formatFiles(files, flags.asImportPaths ? "import" : (flags.format ?? "text")));
    return EXIT_OK;
  },
});

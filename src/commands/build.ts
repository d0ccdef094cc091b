import { imageOf } from "../engine/image.js";
import { parseImageOutput } from "../image/output.js";
import { replaceFiles } from "../system/output/replace.js";
import { defineCommand, EXIT_OK } from "./frame/command.js";
import { booleanFlag, listFlag, stringFlag } from "./frame/flags.js";
import { findInput, INPUT_DETAILS, INPUT_FLAGS } from "./input.js";

const OUTPUT = stringFlag("file", 'Write the image here, or to "-"; .binpb, .json, .txtpb or .yaml, then .gz or .zst', {
  short: "o",
});

export const command = defineCommand({
  details: `${INPUT_DETAILS} Without --output nothing is written. The exit code is 100 if there are compile errors.`,
  arguments: ["[input]"],
  flags: {
    // An empty value is kept, to be refused: a script whose variable is not set must not pass without an image.
    output: { ...OUTPUT, parse: (text: string): string => text },
    asFileDescriptorSet: booleanFlag("Leave out buf's metadata, for a plain FileDescriptorSet"),
    excludeImports: booleanFlag("Leave out the files that are only imported"),
    excludeSourceInfo: booleanFlag("Leave out locations and comments"),
    excludeSourceRetentionOptions: booleanFlag("Leave out options whose retention is source"),
    type: listFlag(
      "name",
      "Keep only these packages, messages, enums, extensions, services or methods, and what they need",
    ),
    ...INPUT_FLAGS,
  },
  async run([input], flags, context): Promise<number> {
    const output = flags.output === undefined ? undefined : parseImageOutput(flags.output);
    const selected = await findInput(input, flags, context);
    const content = await imageOf(selected.compilation, { ...flags, encoding: output?.encoding });
    if (output === undefined || content === undefined) return EXIT_OK;

    context.progress("Writing the image");
    if (output.path === "-") for (const piece of content) context.stdout.write(piece);
    else replaceFiles([{ path: output.path, content }], { cwd: context.cwd });
    return EXIT_OK;
  },
});

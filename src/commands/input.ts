// What the commands that compile an input share.

import { withExtraRules } from "../check/extra-rules.js";
import { REPORT_FORMATS } from "../check/report/formats.js";
import { engineOptions, openOptions } from "../check/session.js";
import {
  type BuiltInput,
  buildAll,
  errorsFirst,
  type SelectedInput,
  selectInput,
  selectInputs,
} from "../engine/inputs.js";
import type { Reference } from "../workspace/input/reference.js";
import type { LoadOptions } from "../workspace/open/workspace.js";
import type { Context } from "./frame/context.js";
import { booleanFlag, choiceFlag, type FlagValues, listFlag, stringFlag } from "./frame/flags.js";

export const INPUT_DETAILS =
  "The input is a folder, a .proto file, a git repository, an archive, a registry module or an image. It defaults to the current folder.";

export const SOURCE_DETAILS =
  "The input is a folder, a .proto file, a git repository, an archive or a registry module. It defaults to the current folder.";

export const SELECTION_FLAGS = {
  path: listFlag("paths", "Take only these files or folders; repeat the flag or use commas"),
  excludePath: listFlag("paths", "Leave out these files or folders; repeat the flag or use commas"),
  config: stringFlag("file", "Use this buf.yaml, given as a path or as inline YAML or JSON"),
  disableSymlinks: booleanFlag("Do not follow symlinks"),
};

export const INPUT_FLAGS = {
  ...SELECTION_FLAGS,
  errorFormat: choiceFlag("format", REPORT_FORMATS, "How to print errors (pretty on a terminal, else text)"),
};

type Selection = FlagValues<typeof SELECTION_FLAGS> & Pick<LoadOptions, "lendsDependencies">;

export function loadOptions(flags: Selection, context: Context): LoadOptions {
  const mayHaveEmptyModules = "base" in flags && flags.base !== undefined;
  return {
    ...openOptions(flags, context),
    config: flags.config,
    paths: flags.path,
    excludePaths: flags.excludePath,
    mayHaveEmptyModules,
    lendsDependencies: flags.lendsDependencies,
  };
}

/** Compiles the input that a command's argument names. The frame reports the `CompileFailure` this may throw. */
export async function compileInput(
  reference: string | Reference | undefined,
  flags: Selection,
  context: Context,
): Promise<BuiltInput> {
  return buildAll(await findInput(reference, flags, context));
}

/** `findInput` for the commands that run rules. */
export async function findInputWithRules(
  reference: string | Reference | undefined,
  flags: Selection,
  context: Context,
): Promise<SelectedInput> {
  const input = await findInput(reference, flags, context);
  return { ...input, workspace: await errorsFirst(input, () => withExtraRules(input.workspace, context)) };
}

/** Stops short of compiling. */
export function findInput(
  reference: string | Reference | undefined,
  flags: Selection,
  context: Context,
): Promise<SelectedInput> {
  context.progress("Finding files");
  return selectInput(reference || ".", { ...loadOptions(flags, context), ...engineOptions(context) });
}

/** One input, or one for each workspace that several .proto files are in. */
export function findInputs(
  references: readonly string[],
  flags: Selection,
  context: Context,
): Promise<SelectedInput[]> {
  context.progress("Finding files");
  return selectInputs(references, { ...loadOptions(flags, context), ...engineOptions(context) });
}

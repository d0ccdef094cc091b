// The part of `lint` that only --fix and --diff load.

import { withExtraRules } from "../check/extra-rules.js";
import { engineOptions } from "../check/session.js";
import { CompileFailure } from "../compiler/source/compile-failure.js";
import { type SelectedInput, selectIn } from "../engine/inputs.js";
import { type FixResult, fixWorkspace } from "../rewrite/fix/fix-workspace.js";
import { summarize } from "../rewrite/fix/summary.js";
import { Failure } from "../system/failure.js";
import { finishInterrupted } from "../system/output/together.js";
import { parseReference } from "../workspace/input/parse-reference.js";
import { isLocalReference, nameOf } from "../workspace/input/reference.js";
import { withBaselineChoice } from "./baseline-flags.js";
import type { Context } from "./frame/context.js";
import type { FlagValues } from "./frame/flags.js";
import { UsageFailure } from "./frame/parse.js";
import { uninterrupted } from "./frame/uninterrupted.js";
import { findInputs, loadOptions, type SELECTION_FLAGS } from "./input.js";

type FixFlags = FlagValues<typeof SELECTION_FLAGS> &
  Readonly<
    Record<"fix" | "diff" | "unsafeFixes" | "updateBaseline" | "pruneBaseline" | "noBaseline" | "statistics", boolean>
  >;

/** Writes the fixes or prints them, and gives the inputs as they then are on disk. */
export async function fixInputs(
  references: readonly string[],
  flags: FixFlags,
  context: Context,
): Promise<SelectedInput[]> {
  const { fix, diff, unsafeFixes } = flags;
  if (!fix && !diff) throw new UsageFailure("--unsafe-fixes needs --fix or --diff");
  if (diff && (flags.updateBaseline || flags.pruneBaseline)) {
    throw new UsageFailure(
      `--diff writes nothing, so it cannot go with --${flags.updateBaseline ? "update" : "prune"}-baseline`,
    );
  }
  if (diff && flags.statistics) throw new UsageFailure("--diff prints a patch, so it cannot go with --statistics");
  for (const reference of references.map((each) => parseReference(each || "."))) {
    if (isLocalReference(reference)) continue;
    throw new Failure(`${nameOf(reference)}: only a local folder or .proto files can be fixed`);
  }

  const inputs = (await findInputs(references, flags, context)).map((input) => withBaselineChoice(input, flags));
  const workspaces = await Promise.all(inputs.map(({ workspace }) => withExtraRules(workspace, context)));
  const warn = (message: string): void => context.log.warn(message);
  for (const { input, root } of diff ? [] : workspaces) {
    const finished = await uninterrupted(() => finishInterrupted(input.display(root), context.cwd, warn));
    if (finished.length > 0) context.stderr.write("Finished the changes of an interrupted run\n");
  }
  const results: FixResult[] = [];
  const onPass = (pass: number): void => context.progress(`Fixing, pass ${pass}`);
  for (const workspace of workspaces) {
    try {
      results.push(await fixWorkspace(workspace, { unsafeFixes, onPass }));
    } catch (error) {
      // The lint that follows reports these.
      if (!(error instanceof CompileFailure)) throw error;
    }
  }
  context.progress("Writing files");
  for (const result of results) {
    if (diff) context.stdout.write(result.draft.patch());
    else await uninterrupted(() => result.draft.write(context.cwd, warn));
    context.stderr.write(summarize(result, diff));
  }
  const options = { ...loadOptions(flags, context), ...engineOptions(context) };
  return workspaces.map((workspace) => selectIn(workspace, options));
}

// The part of `lint` that only --fix and --diff load.

import { withExtraRules } from "../check/extra-rules.js";
import { engineOptions } from "../check/session.js";
import { CompileFailure } from "../compiler/source/compile-failure.js";
import { type SelectedSources, selectIn } from "../engine/inputs.js";
import { type FixResult, fixWorkspace } from "../rewrite/fix/fix-workspace.js";
import { patchOf } from "../rewrite/fix/patch.js";
import { summarize } from "../rewrite/fix/summary.js";
import { Failure } from "../system/failure.js";
import { finishInterrupted } from "../system/output/together.js";
import { parseReference } from "../workspace/input/parse-reference.js";
import { isLocalReference, nameOf } from "../workspace/input/reference.js";
import type { ModuleFile } from "../workspace/module-files.js";
import type { Workspace } from "../workspace/workspace.js";
import { withBaselineChoice } from "./baseline-flags.js";
import type { Context } from "./frame/context.js";
import type { FlagValues } from "./frame/flags.js";
import { UsageFailure } from "./frame/parse.js";
import { uninterrupted } from "./frame/uninterrupted.js";
import { findInputs, type SELECTION_FLAGS } from "./input.js";

type FixFlags = FlagValues<typeof SELECTION_FLAGS> &
  Readonly<
    Record<"fix" | "diff" | "unsafeFixes" | "updateBaseline" | "pruneBaseline" | "noBaseline" | "statistics", boolean>
  >;

/** Writes the fixes or prints them, and gives the inputs as they then are on disk. */
export async function fixInputs(
  references: readonly string[],
  flags: FixFlags,
  context: Context,
): Promise<SelectedSources[]> {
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

  const inputs: SelectedSources[] = [];
  for (const found of await findInputs(references, flags, context)) {
    inputs.push(await readyToFix(withBaselineChoice(found as SelectedSources, flags), diff, context));
  }
  const results = new Map<SelectedSources, FixResult>();
  const onPass = (pass: number): void => context.progress(`Fixing, pass ${pass}`);
  for (const input of inputs) {
    try {
      results.set(input, await fixWorkspace(input, { ...engineOptions(context), unsafeFixes, onPass }));
    } catch (error) {
      // The lint that follows reports these.
      if (!(error instanceof CompileFailure)) throw error;
    }
  }
  context.progress("Writing files");
  for (const result of results.values()) {
    if (diff) context.stdout.write(patchOf(result.draft.files));
    else await uninterrupted(() => result.draft.write(context.cwd, context.log.warn));
    context.stderr.write(summarize(result, diff));
  }
  if (diff || [...results.values()].every(({ draft }) => draft.files.length === 0)) return inputs;
  // The warnings about imports have been given.
  return inputs.map((input) => selectAgain(input, { ...input.workspace, warn: undefined }, context));
}

/** With its extra rules, and with whatever an interrupted run left undone. */
async function readyToFix(found: SelectedSources, isPreview: boolean, context: Context): Promise<SelectedSources> {
  const workspace = await withExtraRules(found.workspace, context);
  const folder = workspace.input.display(workspace.root);
  const finished = isPreview ? [] : await uninterrupted(() => finishInterrupted(folder, context.cwd, context.log.warn));
  if (finished.length > 0) context.stderr.write("Finished the changes of an interrupted run\n");
  return selectAgain(found, workspace, context, finished.length > 0 ? undefined : found.targets);
}

function selectAgain(
  { engine }: SelectedSources,
  workspace: Workspace,
  context: Context,
  targets?: readonly ModuleFile[],
): SelectedSources {
  return selectIn(workspace, { ...engineOptions(context), engineFor: () => engine }, targets);
}

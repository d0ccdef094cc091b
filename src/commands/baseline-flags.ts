// What the commands that apply a baseline share.
import type { Workspace } from "../workspace/workspace.js";
import { booleanFlag, type FlagValues } from "./frame/flags.js";
import { UsageFailure } from "./frame/parse.js";

export const BASELINE_FLAGS = {
  noBaseline: booleanFlag("Treat the findings that strop.baseline.yaml accepts like any other"),
  pruneBaseline: booleanFlag("Drop the baseline's entries that accept nothing, and mend its merge conflicts"),
  statistics: booleanFlag("Count the findings by rule: failing, accepted and fixable"),
};

type BaselineFlags = FlagValues<typeof BASELINE_FLAGS> & {
  readonly updateBaseline: boolean;
  readonly errorFormat: string | undefined;
};

export function checkBaselineFlags(flags: BaselineFlags): void {
  const { updateBaseline, pruneBaseline, noBaseline, statistics, errorFormat = "text" } = flags;
  if ([updateBaseline, pruneBaseline, noBaseline].filter(Boolean).length > 1) {
    throw new UsageFailure("give only one of --update-baseline, --prune-baseline and --no-baseline");
  }
  if (statistics && updateBaseline) throw new UsageFailure("--statistics cannot go with --update-baseline");
  if (statistics && !["text", "pretty", "json"].includes(errorFormat)) {
    throw new UsageFailure(`--statistics prints text or json, not ${errorFormat}`);
  }
}

export function withBaselineChoice<Input extends { readonly workspace: Workspace }>(
  input: Input,
  { noBaseline }: { readonly noBaseline: boolean },
): Input {
  return noBaseline ? { ...input, workspace: { ...input.workspace, isBaselineIgnored: true } } : input;
}

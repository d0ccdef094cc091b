import { compare } from "../compare/compare.js";
import { openPrevious, type PreviousOptions, previousSources } from "../compare/previous.js";
import type { Previous } from "../compare/sides.js";
import { defineCommand, EXIT_FINDINGS, EXIT_OK } from "./frame/command.js";
import type { Context } from "./frame/context.js";
import { booleanFlag, optionalValueFlag, stringFlag } from "./frame/flags.js";
import { UsageFailure } from "./frame/parse.js";
import { printReport } from "./frame/print-report.js";
import { compileInput, INPUT_DETAILS, INPUT_FLAGS, openOptions } from "./input.js";

export const command = defineCommand({
  details: `${INPUT_DETAILS} The exit code is 100 if there are breaking changes or compile errors.`,
  arguments: ["[input]"],
  flags: {
    against: stringFlag("input", "The earlier version to compare with, such as .git#branch=main"),
    base: optionalValueFlag(
      "branch",
      "Compare with where HEAD left this branch (the pull request's base or the default)",
    ),
    againstConfig: stringFlag("file", "Use this buf.yaml for the earlier version, as a path or as inline YAML or JSON"),
    excludeImports: booleanFlag("Report nothing in files that are only imported"),
    limitToInputFiles: booleanFlag("Compare only the files that the input has, so that deleted files pass"),
    ...INPUT_FLAGS,
  },
  reportsTo: "stdout",
  async run([input], flags, context): Promise<number> {
    const { against, base } = flags;
    if ((against === undefined) === (base === undefined)) {
      throw new UsageFailure("say what to compare with: either --against INPUT or --base [BRANCH]");
    }
    const current = await compileInput(input, flags, context);
    context.progress("Reading the earlier version");
    const options = { ...openOptions(flags, context), config: flags.againstConfig, current: current.workspace };
    const previous = against
      ? await openPrevious(against, options)
      : await atBase(input || ".", base, options, context);
    if (!previous) return EXIT_OK;

    context.progress("Comparing");
    const { findings, warnings } = compare(current, previous, { ...flags, selectionMayBeNew: base !== undefined });
    for (const warning of warnings) context.log.warn(warning);
    if (findings.length === 0) return EXIT_OK;
    await printReport(findings, flags.errorFormat, context.stdout, context.env);
    return EXIT_FINDINGS;
  },
});

async function atBase(
  reference: string,
  branch: string | undefined,
  options: PreviousOptions,
  { log }: Context,
): Promise<Previous | undefined> {
  const { openBase } = await import("../input/git/base.js");
  const { input, description } = await openBase(reference, branch, options);
  log.debug(`comparing with ${description}`);
  if (input) return previousSources(input, description, options);
  log.warn(`"${reference}" had no schemas at ${description}, so there is nothing to break`);
  return undefined;
}

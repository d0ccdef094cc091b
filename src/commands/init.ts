import { remainingFindings } from "../check/findings.js";
import { lintSelected } from "../check/lint/lint.js";
import { printable } from "../check/report/escape.js";
import { engineOptions, openOptions } from "../check/session.js";
import { compiledPaths, selectInput } from "../engine/inputs.js";
import { type InitPlan, planInit } from "../rewrite/init/plan.js";
import { describeLayout } from "../rewrite/init/summary.js";
import { Failure } from "../system/failure.js";
import type { OpenOptions } from "../system/open-options.js";
import { replaceFiles } from "../system/output/replace.js";
import { counted } from "../system/util/counted.js";
import { gitDependencies } from "../workspace/deps/external/git-lock.js";
import { openFolder } from "../workspace/deps/lock-owner.js";
import { updateLocks } from "../workspace/deps/update.js";
import { defineCommand, EXIT_OK } from "./frame/command.js";
import type { Context } from "./frame/context.js";
import { uninterrupted } from "./frame/uninterrupted.js";
import { INPUT_FLAGS } from "./input.js";

type Step = readonly [command: string, purpose: string];

export const command = defineCommand({
  details:
    "It finds the import roots from the import statements, and writes buf.yaml. Well-known imports become dependencies " +
    "in strop.yaml, which are fetched unless --offline is given, and installed plugins go into buf.gen.yaml. " +
    "No config is ever replaced. The exit code is 100 if the schemas do not compile. The folder defaults to the current one.",
  arguments: ["[folder]"],
  flags: { errorFormat: INPUT_FLAGS.errorFormat },
  async run([given], _flags, context): Promise<number> {
    const folder = given || ".";
    const options = openOptions({ disableSymlinks: false }, context);
    const say = (lines: readonly string[]): void =>
      void context.stdout.write(lines.map((line) => `${printable(line)}\n`).join(""));
    context.progress("Finding schemas");
    const plan = await planInit(folder, options);
    await uninterrupted(() => replaceFiles(plan.files, context));
    say([...describeLayout(plan.layout), `Wrote ${plan.files.map(({ path }) => path).join(", ")}`]);

    const { unwrittenSettings } = plan;
    if (unwrittenSettings) {
      const lines = unwrittenSettings.trimEnd().split("\n");
      say([
        "strop.yaml exists, and was left as it is. Add what it lacks of this:",
        ...lines.map((line) => `  ${line}`),
      ]);
    }
    const isReady = !unwrittenSettings && (await fetchDependencies(folder, options, context));
    const findings = isReady ? await countFindings(folder, options, context) : undefined;
    if (findings === undefined) say(["The schemas have not been compiled yet."]);
    else say([`The schemas compile, with ${findings === 0 ? "no lint findings" : counted(findings, "lint finding")}.`]);

    const steps = nextSteps(plan, findings);
    const width = Math.max(...steps.map(([line]) => line.length));
    say(["", folder === "." ? "Next:" : `Next, in ${folder}:`]);
    say(steps.map(([line, purpose]) => `  ${line.padEnd(width)}  # ${purpose}`));
    return EXIT_OK;
  },
});

/** False if they are still to be fetched. The configs are of use without the network, so that is no failure. */
async function fetchDependencies(folder: string, options: OpenOptions, context: Context): Promise<boolean> {
  if (gitDependencies(await openFolder(folder, options)).length === 0) return true;
  if (options.offline) return false;
  context.progress("Fetching dependencies");
  try {
    const locks = await updateLocks(folder, options, compiledPaths);
    await uninterrupted(() => replaceFiles(locks, context));
    return true;
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    context.log.warn(error.message);
    return false;
  }
}

async function countFindings(folder: string, options: OpenOptions, context: Context): Promise<number> {
  const input = await selectInput(folder, { ...options, ...engineOptions(context) });
  return (await remainingFindings([await lintSelected(input, { withSources: false }, context)], context)).length;
}

function nextSteps({ layout, hasTemplate }: InitPlan, findings: number | undefined): Step[] {
  const steps: (Step | false)[] = [
    findings === undefined && ["strop dep update", "fetch and pin the dependencies"],
    ["strop lint", "check the schemas against the standard rules"],
    Boolean(findings) && ["strop lint --update-baseline", "accept today's findings, and fail only on new ones"],
    ["strop generate", hasTemplate ? "run the plugins of buf.gen.yaml" : "once buf.gen.yaml lists a plugin"],
    layout.dependencies.length > 0 && ["buf dep update", "only if you run buf too, which needs its registry"],
  ];
  return steps.filter((step) => step !== false);
}

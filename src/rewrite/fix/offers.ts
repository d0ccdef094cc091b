import { findingsOf, planLint } from "../../check/lint/lint.js";
import { hasBaseline, judge } from "../../check/verdict/judge.js";
import type { FixableFinding, OfferedFix } from "../../compiler/findings/fix.js";
import { CompileFailure } from "../../compiler/source/compile-failure.js";
import type { Diagnostic } from "../../compiler/source/diagnostic.js";
import type { Compilation } from "../../engine/compilation.js";
import type { SelectedSources } from "../../engine/inputs.js";
import type { Snapshot } from "../../engine/snapshot.js";
import type { Task } from "../../engine/task.js";
import type { Rename } from "./change.js";

/** A finding with the fix that its rule offers. */
export interface Offer {
  readonly finding: Diagnostic;
  /** The import path of the finding's file. */
  readonly path: string;
  readonly fix: OfferedFix;
}

export interface Offers {
  /** In the order of reports. */
  readonly offers: readonly Offer[];
  /** All that would be shown, with a fix or not. */
  readonly findings: readonly Diagnostic[];
  /** Those that the baseline hides. */
  readonly accepted: readonly FixableFinding[];
  /** What another snapshot must have run for its offers to be at hand. */
  readonly task: Task;
}

export interface OfferScope {
  /** Only the findings in the file at this import path. */
  readonly path?: string | undefined;
  /** Tasks that will be needed next, and cost less while the files are linked. */
  readonly alongside?: readonly Task[];
}

/** Lints an input, whose workspace has its extra rules. Throws a CompileFailure. */
export async function collectOffers(
  input: SelectedSources,
  { path, alongside = [] }: OfferScope = {},
): Promise<Offers> {
  const { workspace } = input;
  const compilation = path === undefined ? input.compilation : narrowedTo(path, input.compilation);
  const plan = planLint({ ...input, compilation }, true);
  const results = await compilation.run([plan.task, ...alongside]);
  // Plugins offer no fixes, so their findings matter only for the baseline's entries.
  const all = await findingsOf(plan, results, { withSources: false, withPlugins: hasBaseline(workspace) });
  // Which entries are stale does not matter here.
  const verdict = await judge(all, { kind: "lint", workspace, comparesFiles: () => true });
  const findings: readonly FixableFinding[] = verdict.findings.filter(({ key }) => !path || key?.file === path);
  const offers = findings.flatMap((finding) => {
    const { fix, key } = finding;
    return fix && key ? { finding, path: key.file, fix } : [];
  });
  return { offers, findings, accepted: verdict.accepted, task: plan.task };
}

/** One file and its imports, so that errors elsewhere do not matter. */
function narrowedTo(path: string, snapshot: Snapshot): Compilation {
  return {
    async run(tasks) {
      const analysis = await snapshot.analyze(tasks, { roots: [path] });
      if (analysis.errors.length > 0) throw new CompileFailure(analysis.errors);
      return analysis;
    },
    link: () => snapshot.link([path]),
    ownerOf: (each) => snapshot.ownerOf(each),
    originOf: (each, withSource) => snapshot.originOf(each, withSource),
    remember: (_name, _key, compute) => compute(),
  };
}

/** An imperative phrase. */
export function titleOf(fix: OfferedFix | Rename): string {
  if (fix.kind === "withheld") return `Not fixed, because ${fix.reason}`;
  return fix.kind === "edit" ? fix.description : `Rename to "${fix.name}"`;
}

// Format, lint and breaking changes in one run, which compiles the input once.
import { CompileFailure } from "../compiler/source/compile-failure.js";
import type { Diagnostic } from "../compiler/source/diagnostic.js";
import { errorsFirst, type SelectedInput } from "../engine/inputs.js";
import type { Task } from "../engine/task.js";
import type { Workspace } from "../workspace/workspace.js";
import { type Comparison, runBreaking } from "./breaking.js";
import { type Checked, remainingFindings } from "./findings.js";
import { finishLint, planLint } from "./lint/lint.js";
import type { Session } from "./session.js";
import { graded } from "./verdict/judge.js";

/** The formatter's part, which its caller hands down. */
export interface FormatCheck {
  taskFor(workspace: Workspace): Task<string>;
  findings(input: SelectedInput, values: ReadonlyMap<string, string>, withSources: boolean): Promise<Diagnostic[]>;
}

export interface CheckRequest {
  /** What the input was opened from. */
  readonly reference: string | undefined;
  readonly format: FormatCheck | undefined;
  readonly lints: boolean;
  readonly comparison: Comparison | undefined;
  readonly withSources: boolean;
}

export interface CheckOutcome {
  /** With the compile errors of the earlier version. */
  readonly findings: readonly Diagnostic[];
  readonly linted: readonly Checked[];
  /** Trouble with the earlier version, which must not hide what is known about this one. */
  readonly failure?: { readonly error: unknown };
}

/** The input's workspace has its extra rules. Throws a CompileFailure. */
export async function runCheck(input: SelectedInput, request: CheckRequest, session: Session): Promise<CheckOutcome> {
  const { reference, format, comparison, withSources } = request;
  const lintPlan = request.lints ? await errorsFirst(input, async () => planLint(input)) : undefined;
  const formatTask = format?.taskFor(input.workspace);
  const results = await input.compilation.run([lintPlan?.task ?? [], formatTask ?? []].flat());
  const unformatted =
    format && formatTask ? await format.findings(input, results.valuesOf(formatTask), withSources) : [];
  const linted = lintPlan ? [await finishLint(lintPlan, results, withSources, session)] : [];
  const findings = (await graded(unformatted, input.workspace)).concat(await remainingFindings(linted, session));
  if (comparison === undefined) return { findings, linted };
  try {
    const compared = await runBreaking(reference, input, comparison, session);
    return { findings: findings.concat(await remainingFindings(compared, session)), linted };
  } catch (error) {
    if (error instanceof CompileFailure) return { findings: findings.concat(error.diagnostics), linted };
    return { findings, linted, failure: { error } };
  }
}

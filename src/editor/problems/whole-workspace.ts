// What takes all the files of a workspace to find. It runs once the typing pauses.
import { join } from "node:path";
import { runBreaking } from "../../check/breaking.js";
import { remainingFindings } from "../../check/findings.js";
import { builtInFindings } from "../../check/lint/built-in.js";
import { findingsOf, lintRun } from "../../check/lint/lint.js";
import type { Session } from "../../check/session.js";
import { judge } from "../../check/verdict/judge.js";
import { orderReport } from "../../compiler/findings/report.js";
import { COMPILE, type Diagnostic } from "../../compiler/source/diagnostic.js";
import { stampOf } from "../../engine/watch/sightings.js";
import { enclosingRepository } from "../../workspace/input/git/address.js";
import { describeNamesakes } from "../../workspace/module-files.js";
import type { EditorHost } from "../host.js";
import type { Survey } from "../projects/survey.js";

export function compileErrors({ analysis, namesakes }: Survey): Diagnostic[] {
  const ambiguous = namesakes.flatMap((files) =>
    files.map(({ displayPath }) => ({
      type: COMPILE,
      message: describeNamesakes(files),
      path: displayPath,
      span: undefined,
    })),
  );
  return [...analysis.errors, ...ambiguous];
}

/** The findings of rules that compare files, and of the workspace's own, in the files with these paths on disk. */
export async function sharedFindings(survey: Survey, paths: ReadonlySet<string>): Promise<Diagnostic[]> {
  const { analysis, input, lint } = survey;
  const { plan } = lint;
  if (!plan) return [];
  const run = lintRun(input.workspace);
  const isWanted = (path: string): boolean => paths.has(input.compilation.originOf(path, false).path ?? "");
  const findings =
    plan.hasExtraRules && analysis.errors.length === 0
      ? await findingsOf(plan, analysis, { withSources: false, withPlugins: true })
      : builtInFindings({ ...plan, compilation: input.compilation, results: analysis, withSources: false, isWanted });
  const shared = findings.filter(({ type, path = "" }) => run.comparesFiles(type) && paths.has(path));
  return orderReport((await judge(shared, run)).findings);
}

/** Differs after whatever may move the merge base: a commit, a switch of branches, a fetch. */
export function historyStamp({ input }: Survey, session: Session): string {
  const gitDir = enclosingRepository(input.workspace.input, session)?.repository.gitDir;
  return gitDir ? ["HEAD", "logs/HEAD", "FETCH_HEAD"].map((name) => stampOf(join(gitDir, name))).join() : "";
}

/** Against the merge base. None outside a repository. It never fetches, as it runs all the time. */
export async function breakingChanges({ input }: Survey, root: string, host: EditorHost): Promise<Diagnostic[]> {
  const { breaking, base } = host.settings();
  const session = { ...host.session, cwd: root, offline: true };
  if (!breaking || !enclosingRepository(input.workspace.input, session)) return [];
  const comparison = {
    base,
    againstConfig: host.config,
    excludeImports: false,
    limitToInputFiles: false,
    disableSymlinks: false,
  };
  return orderReport(await remainingFindings(await runBreaking(".", input, comparison, session), session));
}

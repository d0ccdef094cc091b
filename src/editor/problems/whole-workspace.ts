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
import { Failure } from "../../system/failure.js";
import { enclosingRepository } from "../../workspace/input/git/address.js";
import { git, type Repository, refused } from "../../workspace/input/git/git.js";
import { describeNamesakes } from "../../workspace/module-files.js";
import type { EditorHost } from "../host.js";
import type { Survey } from "../projects/survey.js";
import { withEchoes } from "./problem.js";

export function compileErrors({ analysis, namesakes }: Survey): Diagnostic[] {
  const ambiguous = namesakes.flatMap((files) =>
    files.map(({ displayPath }) => ({
      type: COMPILE,
      message: describeNamesakes(files),
      path: displayPath,
      span: undefined,
    })),
  );
  return [...withEchoes(analysis.errors), ...ambiguous];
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
  const { breaking, base, runWorkspaceCode } = await host.settings();
  const session = { ...host.session, cwd: root, offline: true };
  const repository = breaking ? enclosingRepository(input.workspace.input, session)?.repository : undefined;
  if (!repository) return [];
  const program = runWorkspaceCode ? undefined : await programInConfig(repository);
  if (program)
    throw new Failure(`git would run the program that ${program} names, which needs the setting runWorkspaceCode`);
  const comparison = {
    base,
    againstConfig: host.config,
    excludeImports: false,
    limitToInputFiles: false,
    disableSymlinks: false,
  };
  return orderReport(await remainingFindings(await runBreaking(".", input, comparison, session), session));
}

/** The key of a setting that has git run a program. A clone has none of its own, but an unpacked archive may. */
async function programInConfig(repository: Repository): Promise<string | undefined> {
  const listed = await git(repository, ["config", "--list", "--show-scope", "--null"]).catch(refused);
  const runs =
    /(?:^|\0)(?:local|worktree)\0(core\.fsmonitor|filter\.[^\n]*\.(?:clean|process)|remote\.[^\n]*\.uploadpack)\n([^\0]*)/g;
  const isHarmless = /^(?:true|false|git-lfs (?:clean -- %f|filter-process))$/;
  return Array.from(listed?.matchAll(runs) ?? []).find(([, , value = ""]) => !isHarmless.test(value))?.[1];
}

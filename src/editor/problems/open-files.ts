// What can be said of the open files from them and their imports alone. It runs at each keystroke.
import { builtInFindings } from "../../check/lint/built-in.js";
import { type LintPlan, lintRun } from "../../check/lint/lint.js";
import { judge } from "../../check/verdict/judge.js";
import { orderReport } from "../../compiler/findings/report.js";
import { dependenciesFirst } from "../../compiler/schema/import-order.js";
import { COMPILE, type Diagnostic } from "../../compiler/source/diagnostic.js";
import type { SyntaxTree } from "../../compiler/syntax/tree.js";
import type { Analysis } from "../../engine/compilation.js";
import type { Snapshot } from "../../engine/snapshot.js";
import { groupBy } from "../../system/util/group-by.js";
import type { ModuleFile } from "../../workspace/module-files.js";
import { messageOf } from "../host.js";
import type { Project } from "../projects/project.js";
import { type Planned, tryPlanLint } from "../projects/survey.js";
import { isTarget } from "../projects/unsaved.js";
import { extentOf } from "../text/places.js";
import { faultIn, type Marked, type Problem, problemOf, withEchoes } from "./problem.js";

export interface OpenFileCheck extends Marked {
  /** False when an error kept the rules from running. */
  readonly isSound: boolean;
}

export async function checkOpenFiles(project: Project): Promise<OpenFileCheck[]> {
  const opened = await project.open();
  const input = await project.openFiles("typed");
  const documents = project.documents();
  const { compilation, targets } = input;
  const { plan, fault }: Planned = opened.isMakeshift ? {} : tryPlanLint(input);
  const faults = [...opened.faults, ...(fault === undefined ? [] : [fault])];
  const bystanders = project.lastSurvey?.index.claimants() ?? [];

  async function check(files: readonly ModuleFile[], lint: LintPlan | undefined): Promise<OpenFileCheck[]> {
    const analysis = await compilation.analyze(lint ? [lint.task] : [], {
      roots: files.map(({ path }) => path),
      bystanders,
    });
    const findings = lint && (await ownFindings(lint, analysis).catch((error) => void faults.push(messageOf(error))));
    const byPath = groupBy([...withEchoes(analysis.errors), ...(findings ?? [])], ({ path }) => [path]);
    return files.flatMap((file) => {
      const compiled = compilation.fileAt(file.path);
      const source = documents.find(({ path }) => path === file.displayPath)?.source;
      if (!source || !compiled) return [];
      // Of two files with one import path, only one is compiled. The check of the workspace tells of that.
      if (compiled.file.displayPath !== file.displayPath) return { source, problems: [], isSound: true };
      const problems = [
        ...faults.map((each) => faultIn(source, `Not fully checked: ${each}`)),
        ...(byPath.get(file.displayPath) ?? []).map((each) => problemOf(each, source, "lint")),
        ...(compiled.isSound ? [] : brokenImports(file, compilation, analysis)),
      ];
      return { source, problems, isSound: compiled.isSound };
    });
  }

  const checked = await check(targets.filter(isTarget), plan);
  // An excluded file is not linted, and its names clash with nothing that it does not import.
  for (const file of targets) if (!isTarget(file)) checked.push(...(await check([file], undefined)));
  return checked;
}

/** Rules that compare files would see only some of them here. */
async function ownFindings(plan: LintPlan, results: Analysis): Promise<Diagnostic[]> {
  const { compilation, workspace } = plan.input;
  const run = lintRun(workspace);
  const findings = builtInFindings({ ...plan, compilation, results, withSources: false });
  const own = findings.filter(({ type }) => !run.comparesFiles(type));
  return orderReport((await judge(own, run)).findings);
}

/** Errors in an import silence those that might follow from them, and the rules. That must not look like all is well. */
function brokenImports(target: ModuleFile, snapshot: Snapshot, { files, errors }: Analysis): Problem[] {
  const file = snapshot.fileAt(target.path)?.file;
  const importsOf = new Map(files.map(({ path, imports }) => [path, imports]));
  return (file?.imports ?? []).flatMap(({ path, node }): Problem[] => {
    const reached = dependenciesFirst([path], (each, index) => importsOf.get(each)?.[index]);
    const shownAs = new Set(reached.map((each) => snapshot.originOf(each, false).path));
    const error = errors.find((each) => each.path !== target.displayPath && shownAs.has(each.path));
    if (!error || !node || shownAs.has(target.displayPath)) return [];
    const { source, span, message } = error;
    return [
      {
        ...extentOf(file?.tree as SyntaxTree, node.path),
        ...{ type: COMPILE, check: "compile", level: "error" },
        message: `this import does not compile, so the file is not fully checked: ${error.path}:${span?.startLine ?? 1}: ${message}`,
        related: source && span && [{ source, span, message }],
      },
    ];
  });
}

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
import { tryPlanLint } from "../projects/survey.js";
import { isTarget } from "../projects/unsaved.js";
import { extentOf } from "../text/places.js";
import { faultIn, type Marked, type Problem, problemOf } from "./problem.js";

export interface OpenFileCheck extends Marked {
  /** False when an error kept the rules from running. */
  readonly isSound: boolean;
}

export async function checkOpenFiles(project: Project): Promise<OpenFileCheck[]> {
  const opened = await project.open();
  const input = await project.openFiles("typed");
  const documents = project.documents();
  const { compilation, targets } = input;
  const { plan, fault } = opened.isMakeshift ? { plan: undefined, fault: undefined } : tryPlanLint(input);
  const faults = [...opened.faults, ...(fault === undefined ? [] : [fault])];
  const bystanders = project.lastSurvey?.index.claimants() ?? [];
  const roots = targets.map(({ path }) => path);
  const analysis = await compilation.analyze(plan ? [plan.task] : [], { roots, bystanders });
  const findings = await (plan ? ownFindings(plan, analysis) : Promise.resolve([])).catch((error) => {
    faults.push(messageOf(error));
    return [];
  });
  const byPath = groupBy([...analysis.errors, ...findings], ({ path }) => [path]);

  return targets.flatMap((target): OpenFileCheck[] => {
    const compiled = compilation.fileAt(target.path);
    const source = documents.find(({ path }) => path === target.displayPath)?.source;
    if (!source || compiled?.file.displayPath !== target.displayPath) return [];
    const shown = byPath.get(target.displayPath)?.filter(({ type }) => type === COMPILE || isTarget(target)) ?? [];
    const problems = [
      ...faults.map((each) => faultIn(source, `Not fully checked: ${each}`)),
      ...shown.map((each) => problemOf(each, source, each.type === COMPILE ? "compile" : "lint")),
      ...(compiled.isSound ? [] : brokenImports(target, compilation, analysis)),
    ];
    return [{ source, problems, isSound: compiled.isSound }];
  });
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

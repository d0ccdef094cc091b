import type { SelectedSources } from "../../engine/inputs.js";
import type { WorkOptions } from "../../engine/schedule.js";
import { type FileFix, fixAllIn, fixesIn } from "../../rewrite/fix/editing.js";
import { Failure } from "../../system/failure.js";
import type { Problem } from "../problems/problem.js";
import { type Extent, extentOfSpan, meet } from "../text/places.js";
import type { Focus } from "../workbench.js";
import { type Action, changesOf, type FileChange, unlessRefused } from "./change.js";
import { organizeImports } from "./imports.js";
import { deprecationAt, ignoreHere, repairsOf } from "./in-place.js";

/** What can be done about a range, and about the whole file. `problems` are all of the file's. */
export async function actionsAt(focus: Focus, range: Extent, problems: readonly Problem[]): Promise<Action[]> {
  const { project, view, document } = focus;
  const { source } = document;
  const here = problems.filter((problem) => meet(problem, range));
  const mayFix = problems.some(({ check }) => check === "lint") && problems.every(({ level }) => level !== "error");
  const fixes = mayFix ? await fixesIn(await project.openFiles("typed"), view.file.path) : [];

  const cures = here.flatMap((problem) => [
    ...repairsOf(focus, problem),
    ...fixes.filter((fix) => isFor(fix, problem, focus)).map((fix) => lintFix(focus, fix, problem)),
  ]);
  const hasUnsafe = fixes.some(({ isSafe }) => !isSafe);
  const organize = async (): Promise<FileChange[]> => [{ source, edits: await organizeImports(focus, problems) }];
  return [
    ...cures,
    ...here.flatMap((problem) => ignoreHere(focus, problem)),
    ...(hasUnsafe && fixes.length > 1 && cures.length > 0 ? [fixAll(focus, true)] : []),
    ...deprecationAt(focus, range.start),
    ...(fixes.some(({ isSafe }) => isSafe) ? [fixAll(focus, false)] : []),
    { title: "Organize imports", kind: "organizeImports", changes: organize },
  ];
}

function isFor({ finding }: FileFix, problem: Problem, { document }: Focus): boolean {
  const start = finding.span ? extentOfSpan(document.source, finding.span).start : 0;
  return finding.type === problem.type && start === problem.start && problem.message.startsWith(finding.message);
}

/** It was listed from the open files, and is worked out from all. */
function lintFix(focus: Focus, { title, isSafe }: FileFix, problem: Problem): Action {
  async function workOut(input: SelectedSources, work: WorkOptions): Promise<FileChange[]> {
    const fix = (await fixesIn(input, focus.view.file.path)).find((each) => isFor(each, problem, focus));
    if (!fix) throw new Failure(`cannot fix ${problem.type}: the finding is gone`);
    return unlessRefused(await fix.edits(work), `fix ${problem.type}`);
  }
  return {
    title,
    kind: "fix",
    problem,
    isPreferred: isSafe,
    changes: () => focus.project.withAllFiles("typed", workOut),
  };
}

/** Editors run the safe one on saving. The other renames things, so it is only offered beside a finding. */
function fixAll({ project, view }: Focus, unsafeFixes: boolean): Action {
  return {
    title: unsafeFixes ? "Fix all findings in this file, with renames" : "Fix all that is safe to fix in this file",
    kind: unsafeFixes ? "fix" : "fixAll",
    changes: () =>
      project
        .withAllFiles("typed", (input, work) => fixAllIn(input, view.file.path, { ...work, unsafeFixes }))
        .then(changesOf),
  };
}

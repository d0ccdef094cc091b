// The actions that need nothing but the open file.
import { DESCRIPTOR_PATH } from "../../compiler/load.js";
import type { TextEdit } from "../../compiler/source/text-edits.js";
import { type SyntaxTree, startOffset } from "../../compiler/syntax/tree.js";
import { deprecationEdits } from "../../rewrite/deprecate/edits.js";
import { elementsUnder } from "../../rewrite/deprecate/elements.js";
import { indentOf } from "../../rewrite/format/indent.js";
import type { LocalModule } from "../../workspace/workspace.js";
import { completeAt } from "../features/completion/complete.js";
import { lineEndOf } from "../features/format.js";
import { definitionsIn } from "../features/mentions.js";
import { lastPart } from "../index/declarations.js";
import type { Problem } from "../problems/problem.js";
import { allDeclarations, bodyIn } from "../text/declarations.js";
import { extentOf, touches } from "../text/places.js";
import { beginsLine } from "../text/tokens.js";
import type { Focus } from "../workbench.js";
import type { Action } from "./change.js";

const MAX_IMPORT_CHOICES = 5;

function fix({ document }: Focus, problem: Problem, title: string, edits: readonly TextEdit[]): Action {
  return { title, kind: "fix", problem, changes: [{ source: document.source, edits }] };
}

/** The compiler's own cure, and for an unknown name, the files that have one like it in any package. */
export function repairsOf(focus: Focus, problem: Problem): Action[] {
  const { repair, code } = problem;
  const own = repair ? [{ ...fix(focus, problem, repair.description, repair.edits), isPreferred: true }] : [];
  return code === "unknown-name" ? [...own, ...namesakesOf(focus, problem)] : own;
}

function namesakesOf(focus: Focus, problem: Problem): Action[] {
  const { view, project, snapshot } = focus;
  const { text } = view.tree.source;
  const end = problem.end - (/[)\]]/.test(text.charAt(problem.end - 1)) ? 1 : 0);
  const knowledge = { index: project.lastSurvey?.index, descriptor: snapshot.fileAt(DESCRIPTOR_PATH)?.file };
  const { start, suggestions } = completeAt(view, end, knowledge);
  const written = text.slice(start, end);
  return suggestions
    .filter(({ label, importEdit }) => importEdit && lastPart(label) === lastPart(written))
    .filter(({ importEdit }) => importEdit?.text !== problem.repair?.edits[0]?.text)
    .slice(0, MAX_IMPORT_CHOICES)
    .map(({ label, detail, importEdit }) =>
      fix(focus, problem, `Use ${label}, and ${detail}`, [importEdit as TextEdit, { start, end, text: label }]),
    );
}

/** A comment above the innermost declaration that starts a line. */
export function ignoreHere(focus: Focus, problem: Problem): Action[] {
  const { view, snapshot } = focus;
  const { tree } = view;
  const module = snapshot.files.fileAt(view.file.path)?.module as LocalModule | undefined;
  if (!problem.heedsComments || !module?.config.lint.allowCommentIgnores) return [];
  const node = allDeclarations(tree.declarations).findLast(
    (each) => touches(extentOf(tree, each), problem.start) && beginsLine(tree, each.first),
  );
  if (!node) return [];
  const start = tree.source.lineStart(tree.source.lineIndex(startOffset(tree, node.first)));
  const indent = /^[ \t]*/.exec(tree.source.text.slice(start))?.[0];
  const text = `${indent}// buf:lint:ignore ${problem.type}${lineEndOf(tree.source)}`;
  return [fix(focus, problem, `Ignore ${problem.type} here`, [{ start, end: start, text }])];
}

/** For the declaration whose head the cursor is in. As on the command line, the types and methods in it go with it. */
export function deprecationAt({ view: { file }, document, snapshot }: Focus, offset: number): Action[] {
  const tree = file.tree as SyntaxTree;
  const target = definitionsIn(file).findLast(
    ({ kind, node }) =>
      kind !== "oneof" && node && touches(extentOf(tree, { ...node, last: bodyIn(node)?.first ?? node.last }), offset),
  );
  const edits = target
    ? deprecationEdits(tree, elementsUnder(tree, [target.fullName]), indentOf(snapshot.workspace))
    : [];
  if (edits.length === 0) return [];
  return [{ title: `Deprecate ${target?.fullName}`, kind: "rewrite", changes: [{ source: document.source, edits }] }];
}

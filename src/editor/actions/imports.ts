// Organizes a file's imports: adds the missing ones, removes the unused and repeated ones, and sorts the rest.
import { SourceFile } from "../../compiler/source/source-file.js";
import type { TextEdit } from "../../compiler/source/text-edits.js";
import { commentsBefore } from "../../compiler/syntax/comments.js";
import { parse } from "../../compiler/syntax/parse.js";
import { importEdit } from "../../compiler/syntax/repairs.js";
import { endOffset, type ImportNode, type SyntaxTree, startOffset } from "../../compiler/syntax/tree.js";
import { removeStatement } from "../../lint/statement-edits.js";
import { editedBytes, editsBetween, tidyEdits } from "../../rewrite/fix/apply-edits.js";
import { Draft } from "../../rewrite/fix/draft.js";
import { neededImports } from "../../rewrite/fix/needed-imports.js";
import { surveyOf } from "../../rewrite/fix/survey.js";
import { sortedStatements } from "../../rewrite/format/order.js";
import type { Problem } from "../problems/problem.js";
import type { Extent } from "../text/places.js";
import type { Focus } from "../workbench.js";

export async function organizeImports(focus: Focus, problems: readonly Problem[]): Promise<TextEdit[]> {
  const { view, document } = focus;
  const errors = problems.filter(({ level }) => level === "error");
  const missing = new Set(errors.flatMap((error) => importOfRepair(error) ?? []));
  // An import may seem unused only because the name that needs it has a mistake.
  const isComplete = errors.every((error) => error.code === "duplicate-import" || importOfRepair(error));
  const unused = isComplete ? await unusedImports(focus) : new Set<string>();
  const steps = [
    (tree: SyntaxTree) => removals(tree, unused),
    ...Array.from(missing, (path) => (tree: SyntaxTree) => [importEdit(tree, path)]),
    sorting,
  ];
  let { tree } = view;
  for (const step of steps) tree = parse(new SourceFile(document.path, editedBytes(tree.source, step(tree)))).tree;
  return editsBetween(document.source.text, tree.source.text);
}

function importOfRepair({ repair }: Problem): string | undefined {
  return /^\s*import "(.*)";\s*$/.exec(repair?.edits[0]?.text ?? "")?.[1];
}

/** But for those that a string in an option needs. */
async function unusedImports({ view: { file }, project }: Focus): Promise<Set<string>> {
  if (!file.imports.some(({ isUnused }) => isUnused)) return new Set();
  const { files, names } = await project.withAllFiles("typed", (input, work) => surveyOf(Draft.of(input, work)));
  const indexed = files.get(file.path);
  const needed = neededImports(indexed ? [indexed] : [], names);
  return new Set(indexed?.links.imports.flatMap((entry) => (entry.isUnused && !needed.has(entry) ? entry.path : [])));
}

function removals(tree: SyntaxTree, unused: ReadonlySet<string>): TextEdit[] {
  const imports = importsIn(tree);
  const isKept = (node: ImportNode): boolean => {
    const namesakes = imports.filter(({ path }) => path.text === node.path.text);
    const kept = namesakes.find(({ modifier }) => modifier === "public") ?? namesakes[0];
    const isWanted = /buf:lint:ignore IMPORT_USED/.test(textOf(tree, withComments(tree, node)));
    return node === kept && (node.modifier === "public" || isWanted || !unused.has(node.path.text));
  };
  return tidyEdits(
    tree.source.text,
    imports.flatMap((node) => (isKept(node) ? [] : removeStatement(tree, node))),
  );
}

/** The statements trade places, in the formatter's order. */
function sorting(tree: SyntaxTree): TextEdit[] {
  const places = importsIn(tree).map((node) => withComments(tree, node));
  // A line comment that moved would swallow whatever shares the line.
  if (!places.every(({ end }) => /^[ \t]*(\r?\n|$)/.test(tree.source.text.slice(end)))) return [];
  const sorted = sortedStatements(tree).flatMap(({ node }) => (node.kind === "import" ? withComments(tree, node) : []));
  return places.map((place, at) => ({ ...place, text: textOf(tree, sorted[at] as Extent) }));
}

function withComments(tree: SyntaxTree, { first, last }: ImportNode): Extent {
  const end = endOffset(tree, last);
  const tail = /^[ \t]*(?:\/\/[^\r\n]*|\/\*.*\*\/)/.exec(tree.source.text.slice(end))?.[0] ?? "";
  const leading = first === 0 ? undefined : commentsBefore(tree, first).leading;
  return { start: leading?.start ?? startOffset(tree, first), end: end + tail.length };
}

function importsIn({ declarations }: SyntaxTree): ImportNode[] {
  return declarations.filter((node) => node.kind === "import");
}

function textOf({ source }: SyntaxTree, { start, end }: Extent): string {
  return source.text.slice(start, end);
}

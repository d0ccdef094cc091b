// The edits that set `deprecated = true`. They follow the file's layout, so they also serve where nothing is formatted.
import { compareEdits, type TextEdit } from "../../compiler/source/text-edits.js";
import {
  type Body,
  type Declaration,
  type EnumValueNode,
  endOffset,
  type FieldNode,
  type MethodNode,
  type OptionNode,
  type SyntaxTree,
  startOffset,
} from "../../compiler/syntax/tree.js";
import type { Deprecatable } from "./elements.js";

const OPTION = "deprecated = true";
const STATEMENT = `option ${OPTION};`;
/** The comments from a place to the end of its line, if the line holds nothing else. */
const LINE_TAIL = /(?:[ \t]*\/\*(?:(?!\*\/)[\s\S])*\*\/)*[ \t]*(?:\/\/[^\r\n]*)?(?=\r?\n|$)/y;
const BLANK_LINE = /\n[ \t\r]*\n/;

/**
 * In the file's order. What is deprecated already needs no edit. `elementsUnder` finds elements by name.
 * `level` is one step of indentation.
 */
export function deprecationEdits(tree: SyntaxTree, elements: readonly Deprecatable[], level: string): TextEdit[] {
  return elements.flatMap((element) => editsFor(tree, element, level)).sort(compareEdits);
}

function editsFor(tree: SyntaxTree, element: Deprecatable, level: string): TextEdit[] {
  const value = ownDeclarations(tree, element).find(setsDeprecated)?.value;
  if (value?.kind === "identifier" && value.text === "true") return [];
  if (value) return [{ start: startOffset(tree, value.first), end: endOffset(tree, value.last), text: "true" }];
  if (element.kind === "package") return [afterHeader(tree)];
  if (element.kind === "field" || element.kind === "enumValue") return [inBrackets(tree, element)];
  const indent = indentAt(tree, element.first);
  if (element.body) return [inBody(tree, element.body, indent, level)];
  return element.kind === "method" ? [asNewBody(tree, element, indent, level)] : [];
}

function ownDeclarations(tree: SyntaxTree, element: Deprecatable): readonly Declaration[] {
  if (element.kind === "package") return tree.declarations;
  return ("options" in element ? element.options?.options : element.body?.declarations) ?? [];
}

function setsDeprecated(node: Declaration): node is OptionNode {
  if (node.kind !== "option") return false;
  const [first, second] = node.name;
  return first?.text === "deprecated" && !first.isExtension && second === undefined;
}

/** As the first of the file's options. */
function afterHeader(tree: SyntaxTree): TextEdit {
  const index = tree.declarations.findLastIndex(({ kind }) => kind === "package" || kind === "import");
  const last = tree.declarations[index]?.last ?? 0;
  const at = endOfLineAfter(tree, last) ?? endOffset(tree, last);
  if (tree.declarations[index + 1]?.kind !== "option") return edit(tree, at, at, `\n\n${STATEMENT}`);
  const next = startOffset(tree, last + 1);
  return edit(tree, at, next - tree.source.text.slice(at, next).trimStart().length, `\n\n${STATEMENT}\n`);
}

function inBrackets(tree: SyntaxTree, element: FieldNode | EnumValueNode): TextEdit {
  if (!element.options) {
    const at = endOffset(tree, element.kind === "field" ? element.numberToken : element.number.last);
    return edit(tree, at, at, ` [${OPTION}]`);
  }
  const open = element.options.first;
  const lineEnd = endOfLineAfter(tree, open);
  if (lineEnd !== undefined) return edit(tree, lineEnd, lineEnd, `\n${indentAt(tree, open + 1)}${OPTION},`);
  const at = endOffset(tree, open);
  const startsWithComment = tree.source.text.slice(at, startOffset(tree, open + 1)).trim() !== "";
  return edit(tree, at, at, `${OPTION},${startsWithComment ? "\n" : " "}`);
}

/** As the first statement, and apart from a comment that describes no declaration. */
function inBody(tree: SyntaxTree, body: Body, outer: string, level: string): TextEdit {
  const isEmpty = body.last === body.first + 1;
  const lineEnd = isEmpty ? undefined : endOfLineAfter(tree, body.first);
  const inner = lineEnd === undefined ? outer + level : indentAt(tree, body.first + 1);
  const start = lineEnd ?? endOffset(tree, body.first);
  const next = startOffset(tree, body.first + 1);
  const comments = tree.source.text.slice(start, next).trimStart();
  const gap = BLANK_LINE.test(comments) ? "\n\n" : "\n";
  const rest = isEmpty && comments === "" ? outer : inner;
  return edit(tree, start, next - comments.length, `\n${inner}${STATEMENT}${gap}${rest}`);
}

function asNewBody(tree: SyntaxTree, { last }: MethodNode, indent: string, level: string): TextEdit {
  return edit(tree, startOffset(tree, last), endOffset(tree, last), ` {\n${indent}${level}${STATEMENT}\n${indent}}`);
}

function edit({ source }: SyntaxTree, start: number, end: number, text: string): TextEdit {
  return { start, end, text: text.replaceAll("\n", /\r?\n/.exec(source.text)?.[0] ?? "\n") };
}

/** Where the token's line ends, if only comments follow the token there. */
function endOfLineAfter(tree: SyntaxTree, token: number): number | undefined {
  LINE_TAIL.lastIndex = endOffset(tree, token);
  return LINE_TAIL.test(tree.source.text) ? LINE_TAIL.lastIndex : undefined;
}

function indentAt(tree: SyntaxTree, token: number): string {
  const { text } = tree.source;
  const start = startOffset(tree, token);
  return /^[ \t]*/.exec(text.slice(text.lastIndexOf("\n", start) + 1, start))?.[0] ?? "";
}

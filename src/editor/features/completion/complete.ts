import type { File } from "../../../compiler/schema/model.js";
import { Token } from "../../../compiler/syntax/tokens.js";
import { endOffset, type SyntaxTree, startOffset } from "../../../compiler/syntax/tree.js";
import type { WorkspaceIndex } from "../../index/workspace-index.js";
import { commentsInGap, kindOf, textOf, tokenFrom } from "../../text/tokens.js";
import { Sight, scopeAt, typeAround } from "../sight.js";
import type { View } from "../view.js";
import { type Frame, frameBefore, type OptionPath, pathOfValue, startsAfresh } from "./nesting.js";
import { nextNumber } from "./numbers.js";
import { type OptionSpot, suggestExtensions, suggestMembers, suggestValues, valuesOf } from "./options.js";
import { suggestInStatement } from "./statements.js";
import { suggestInString } from "./strings.js";
import { type Completion, type Suggestion, words } from "./suggestion.js";

export interface Knowledge {
  /** Without it, only what the file imports is offered. */
  readonly index: WorkspaceIndex | undefined;
  /** descriptor.proto. */
  readonly descriptor: File | undefined;
}

export function completeAt(view: View, offset: number, { index, descriptor }: Knowledge): Completion {
  const { tree, file } = view;
  const next = tokenFrom(tree, offset);
  if (isInComment(tree, next, offset)) return { start: offset, suggestions: [] };
  if (isInString(tree, next - 1, offset)) {
    const start = startOffset(tree, next - 1) + 1;
    const keyword = textOf(tree, frameBefore(tree, next - 1).start);
    return {
      start,
      suggestions: suggestInString(keyword, tree.source.text.slice(start, offset), file, () => index?.paths() ?? []),
    };
  }
  const { text } = tree.source;
  let start = offset;
  while (/[\w.]/.test(text.charAt(start - 1))) start--;
  const spot = {
    view,
    index,
    descriptor,
    sight: new Sight(file),
    scope: scopeAt(file, start),
    typed: text.slice(start, offset),
  };
  const token = tokenFrom(tree, start);
  const frame = frameBefore(tree, token);
  if (frame.kind !== "block") return inOption(spot, frame, token, start);
  const first = startsAfresh(tree, token, start) ? token : frame.start;
  const before = Array.from({ length: token - first }, (_, at) => textOf(tree, first + at)).join(" ");
  if (/^option\b/.test(before)) return inOption(spot, frame, token, start);
  const isNumber = before.endsWith(" =") && frame.block !== "extend";
  const suggestions = isNumber ? numbers(view, token) : suggestInStatement(spot, frame.block, before, start);
  return { start, suggestions };
}

/** `token` and `start` are where the typed name begins. */
function inOption(spot: OptionSpot, frame: Frame, token: number, start: number): Completion {
  const { tree } = spot.view;
  const before = kindOf(tree, token - 1);
  if (frame.kind === "extensionName") return { start, suggestions: suggestExtensions(spot, frame.path) };
  if (frame.kind === "list" || before === Token.Equals || before === Token.Colon) {
    const path = pathOfValue(tree, token, frame);
    return { start, suggestions: isDefault(path) ? defaults(spot, token) : suggestValues(spot, path) };
  }
  if (frame.kind === "literal") return { start, suggestions: suggestMembers(spot, frame.path, "[]") };
  if (before === Token.OpenParen)
    return { start, suggestions: suggestExtensions(spot, pathOfValue(tree, token, frame)) };
  // Outside parentheses, each part of a dotted name is a step of its own.
  const partStart = start + spot.typed.lastIndexOf(".") + 1;
  const path = pathOfValue(tree, tokenFrom(tree, partStart), frame);
  const isNameDue = path.steps.length === 0 || partStart > start;
  const typed = spot.typed.slice(partStart - start);
  return { start: partStart, suggestions: isNameDue ? suggestMembers({ ...spot, typed }, path, "()") : [] };
}

function isDefault({ element, steps }: OptionPath): boolean {
  return element === "field" && steps.length === 1 && steps[0]?.text === "default";
}

/** The values of the type that the field before the brackets has: `TYPE name = 1 [`. */
function defaults({ view: { tree }, sight, scope }: OptionSpot, token: number): Suggestion[] {
  const typeEnd = endOffset(tree, tree.tokens.kinds.lastIndexOf(Token.OpenBracket, token - 1) - 4);
  const type =
    /[\w.]*$/.exec(tree.source.text.slice(tree.source.lineStart(tree.source.lineIndex(typeEnd)), typeEnd))?.[0] ?? "";
  return valuesOf(type === "bool", sight.find(type, scope));
}

/** `token` follows `name =`. */
function numbers({ tree, file }: View, token: number): Suggestion[] {
  const nameStart = startOffset(tree, token - 2);
  const type = typeAround(file, nameStart);
  const number = type && nextNumber(type, nameStart);
  return words("number", number === undefined ? [] : [String(number)]).map((each) => ({
    ...each,
    detail: "the next free number",
  }));
}

function isInComment(tree: SyntaxTree, next: number, offset: number): boolean {
  const { text } = tree.source;
  return commentsInGap(tree, next).some(
    ({ start, end }) => start < offset && (offset < end || (offset === end && text[start + 1] === "/")),
  );
}

/** A string that is not closed yet is an invalid token. */
function isInString(tree: SyntaxTree, token: number, offset: number): boolean {
  if (!/^["']/.test(textOf(tree, token))) return false;
  return (
    offset < endOffset(tree, token) || (offset === endOffset(tree, token) && kindOf(tree, token) === Token.Invalid)
  );
}

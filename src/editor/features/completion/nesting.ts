// Where a cursor is, from the tokens before it. The statement around it rarely parses, so the tree cannot tell.
import type { Element } from "../../../compiler/schema/model.js";
import { Token } from "../../../compiler/syntax/tokens.js";
import type { OptionNamePart, SyntaxTree } from "../../../compiler/syntax/tree.js";
import { beginsLine, kindOf, textOf } from "../../text/tokens.js";

export type BlockKind = "file" | "message" | "enum" | "oneof" | "service" | "method" | "extend";
export type Step = Pick<OptionNamePart, "text" | "isExtension">;

/** A value inside the options of some kind of element. */
export interface OptionPath {
  readonly element: Element["kind"];
  readonly steps: readonly Step[];
}

/** An open bracket. `start` is the first token of the statement or option that is being written in it. */
export type Frame = { start: number } & (
  | { readonly kind: "block"; readonly block: BlockKind }
  | { readonly kind: "options" | "literal" | "list" | "extensionName"; readonly path: OptionPath }
);

const NAMED_BLOCKS: ReadonlySet<string> = new Set(["message", "enum", "oneof", "service"]);
/** A statement cannot end with these, so the next line goes on with it. */
const OPEN_ENDED = /^(?:[=.(,<:-]|optional|required|repeated|returns|stream|option|extend|rpc|reserved|to|import)$/;

/** The innermost frame that is open before a token. */
export function frameBefore(tree: SyntaxTree, end: number): Frame {
  const frames: Frame[] = [{ kind: "block", block: "file", start: 0 }];
  for (let token = 0; token < end; token++) {
    const kind = kindOf(tree, token);
    if (kind === Token.Semicolon || kind === Token.CloseBrace) {
      while (frames.at(-1)?.kind === "options") frames.pop();
    }
    const frame = frames.at(-1) as Frame;
    const inner = opened(tree, token, frame);
    if (inner) frames.push(inner);
    else if (closes(kind, frame) && frames.length > 1) {
      frames.pop();
      if (frame.kind === "block") (frames.at(-1) as Frame).start = token + 1;
    } else if (kind === (frame.kind === "options" ? Token.Comma : Token.Semicolon)) frame.start = token + 1;
    else if (frame.kind === "block" && kind === Token.Identifier && startsAfresh(tree, token)) frame.start = token;
  }
  return frames.at(-1) as Frame;
}

/** Whether a word at the start of a line begins a statement, though the line above may lack its end. */
export function startsAfresh(tree: SyntaxTree, token: number, offset?: number): boolean {
  return (
    beginsLine(tree, token, offset) && !OPEN_ENDED.test(textOf(tree, token - 1)) && textOf(tree, token) !== "returns"
  );
}

function closes(kind: Token, frame: Frame): boolean {
  if (frame.kind === "block") return kind === Token.CloseBrace;
  if (frame.kind === "literal") return kind === Token.CloseBrace || kind === Token.CloseAngle;
  return kind === Token.CloseBracket;
}

function opened(tree: SyntaxTree, token: number, frame: Frame): Frame | undefined {
  const kind = kindOf(tree, token);
  const start = token + 1;
  const opensValue = kind === Token.OpenBrace || (kind === Token.OpenAngle && frame.kind !== "block");
  if (!opensValue && kind !== Token.OpenBracket) return undefined;
  if (frame.kind !== "block") {
    if (opensValue) return { kind: "literal", path: pathOfValue(tree, token, frame), start };
    const isName = frame.kind === "literal" && !followsName(tree, token);
    return isName
      ? { kind: "extensionName", path: frame.path, start }
      : { kind: "list", path: pathOfValue(tree, token, frame), start };
  }
  const keyword = textOf(tree, frame.start);
  if (keyword === "option")
    return { kind: opensValue ? "literal" : "list", path: pathOfValue(tree, token, frame), start };
  if (opensValue) return { kind: "block", block: blockOpenedAt(tree, token, keyword), start };
  const element = frame.block === "enum" ? "enumValue" : keyword === "extensions" ? "extensionRange" : "field";
  return { kind: "options", path: { element, steps: [] }, start };
}

function blockOpenedAt(tree: SyntaxTree, brace: number, keyword: string): BlockKind {
  const word = textOf(tree, brace - 2);
  if (NAMED_BLOCKS.has(word)) return word as BlockKind;
  // What remains is a group.
  return keyword === "rpc" ? "method" : keyword === "extend" ? "extend" : "message";
}

/** In a literal, whether a value is due at a token: after `name` or `name:`. */
function followsName(tree: SyntaxTree, token: number): boolean {
  const before = kindOf(tree, token - 1);
  return before === Token.Colon || (before === Token.Identifier && kindOf(tree, token - 2) !== Token.Colon);
}

/** The option that a value at this token would set, or as much of its name as is written. */
export function pathOfValue(tree: SyntaxTree, token: number, frame: Frame): OptionPath {
  if (frame.kind === "block") {
    const element = frame.block === "extend" ? "field" : frame.block;
    return { element, steps: stepsIn(tree, frame.start + 1, token) };
  }
  const { element, steps } = frame.path;
  if (frame.kind === "options") return { element, steps: stepsIn(tree, frame.start, token) };
  if (frame.kind !== "literal") return frame.path;
  const last = token - (kindOf(tree, token - 1) === Token.Colon ? 2 : 1);
  const first =
    kindOf(tree, last) === Token.CloseBracket ? tree.tokens.kinds.lastIndexOf(Token.OpenBracket, last) : last;
  return { element, steps: [...steps, ...stepsIn(tree, first, last + 1)] };
}

/** Only the steps that are complete. */
function stepsIn(tree: SyntaxTree, first: number, end: number): Step[] {
  const written = Array.from({ length: end - first }, (_, index) => textOf(tree, first + index)).join("");
  return Array.from(written.replace(/=.*|\([^)]*$/s, "").matchAll(/[([]([^)\]]*)[)\]]|\w+/g), ([word, extension]) => ({
    text: extension ?? word,
    isExtension: extension !== undefined,
  }));
}

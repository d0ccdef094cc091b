import type { SourceFile } from "../source/source-file.js";
import type { Tokens } from "./tokens.js";

/** A run of tokens, as indexes into the tree's `tokens`. Both ends belong to it. */
export interface Node {
  readonly first: number;
  readonly last: number;
}

export interface SyntaxTree {
  readonly source: SourceFile;
  readonly tokens: Tokens;
  readonly declarations: readonly Declaration[];
  /** What the parser could not read. Empty in a file without syntax errors. */
  readonly skipped: readonly Node[];
}

export type Declaration =
  | SyntaxNode
  | PackageNode
  | ImportNode
  | OptionNode
  | MessageNode
  | FieldNode
  | OneofNode
  | EnumNode
  | EnumValueNode
  | ExtendNode
  | ExtensionsNode
  | ReservedNode
  | ServiceNode
  | MethodNode
  | EmptyNode;

/** From `{` to `}`. */
export interface Body extends Node {
  readonly declarations: readonly Declaration[];
}

/** A name, possibly dotted; `text` has no white space or comments. */
export interface NameNode extends Node {
  readonly text: string;
}

export interface SyntaxNode extends Node {
  readonly kind: "syntax";
  readonly keyword: "syntax" | "edition";
  readonly value: StringNode;
}

export interface PackageNode extends Node {
  readonly kind: "package";
  readonly name: NameNode;
}

export interface ImportNode extends Node {
  readonly kind: "import";
  /** Written at token `first + 1`. */
  readonly modifier: "public" | "weak" | "option" | undefined;
  readonly path: StringNode;
}

/** A statement runs from `option` to `;`. In brackets it runs from the name to the value. */
export interface OptionNode extends Node {
  readonly kind: "option";
  readonly name: readonly OptionNamePart[];
  readonly value: ValueNode;
}

/** An extension's part includes its parentheses, and `text` does not. */
export interface OptionNamePart extends NameNode {
  readonly isExtension: boolean;
}

/** From `[` to `]`. A field's list includes `default` and `json_name`. */
export interface OptionList extends Node {
  readonly options: readonly OptionNode[];
}

interface NamedNode extends Node {
  readonly name: string;
  readonly nameToken: number;
}

export type Visibility = "export" | "local";

export interface MessageNode extends NamedNode {
  readonly kind: "message";
  /** Written at token `first`. */
  readonly visibility: Visibility | undefined;
  readonly body: Body;
}

export type Label = "optional" | "required" | "repeated";

/** A plain field, a map or a group. A group's `name` is as written, capitalised. */
export interface FieldNode extends NamedNode {
  readonly kind: "field";
  /** Written at token `first`. */
  readonly label: Label | undefined;
  /** For a map this spans `map<…>`, with the text `map`; for a group it is the keyword. */
  readonly type: NameNode;
  readonly map: { readonly key: NameNode; readonly value: NameNode } | undefined;
  readonly number: number;
  /** The number's token. */
  readonly numberToken: number;
  readonly options: OptionList | undefined;
  readonly group: Body | undefined;
}

export interface OneofNode extends NamedNode {
  readonly kind: "oneof";
  readonly body: Body;
}

export interface EnumNode extends NamedNode {
  readonly kind: "enum";
  /** Written at token `first`. */
  readonly visibility: Visibility | undefined;
  readonly body: Body;
}

export interface EnumValueNode extends NamedNode {
  readonly kind: "enumValue";
  readonly number: BoundNode;
  readonly options: OptionList | undefined;
}

export interface ExtendNode extends Node {
  readonly kind: "extend";
  readonly extendee: NameNode;
  readonly body: Body;
}

/** An integer with its sign. The keyword `max` has the value Infinity. */
export interface BoundNode extends Node {
  readonly value: number;
}

export interface RangeNode extends Node {
  readonly start: BoundNode;
  /** Absent for a single number. */
  readonly end: BoundNode | undefined;
}

export interface ExtensionsNode extends Node {
  readonly kind: "extensions";
  readonly ranges: readonly RangeNode[];
  readonly options: OptionList | undefined;
}

/** Holds ranges or names, never both. */
export interface ReservedNode extends Node {
  readonly kind: "reserved";
  readonly ranges: readonly RangeNode[];
  readonly names: readonly ReservedNameNode[];
}

export interface ReservedNameNode extends NameNode {
  readonly isQuoted: boolean;
}

export interface ServiceNode extends NamedNode {
  readonly kind: "service";
  readonly body: Body;
}

export interface MethodNode extends NamedNode {
  readonly kind: "method";
  readonly input: MethodTypeNode;
  readonly output: MethodTypeNode;
  /** Absent when the method ends in `;`. */
  readonly body: Body | undefined;
}

/** From `(` to `)`. */
export interface MethodTypeNode extends Node {
  /** Written at token `first + 1`. */
  readonly isStream: boolean;
  readonly type: NameNode;
}

/** A lone `;`. */
export interface EmptyNode extends Node {
  readonly kind: "empty";
}

export type ValueNode = IdentifierNode | NumberNode | StringNode | MessageLiteral | ListLiteral;

/** A word; a minus sign before it, as in `-inf`, is token `first`. */
export interface IdentifierNode extends Node {
  readonly kind: "identifier";
  readonly isNegative: boolean;
  readonly text: string;
}

/** `text` is the token as written; a minus sign before it is token `first`. */
export interface NumberNode extends Node {
  readonly kind: "integer" | "float";
  readonly isNegative: boolean;
  readonly text: string;
}

/** One or more adjacent string tokens, joined and unescaped. */
export interface StringNode extends Node {
  readonly kind: "string";
  readonly text: string;
  /** Set when escapes make bytes that are not UTF-8, so that `text` is lossy. */
  readonly bytes: Uint8Array | undefined;
}

/** From `{` to `}`, or from `<` to `>`. */
export interface MessageLiteral extends Node {
  readonly kind: "messageLiteral";
  readonly fields: readonly LiteralField[];
}

/** From the name to the value, without the `,` or `;` that may follow. */
export interface LiteralField extends Node {
  /** An extension's name, or an Any's type URL, includes its brackets, and `text` does not. */
  readonly name: OptionNamePart;
  readonly hasColon: boolean;
  readonly value: ValueNode;
}

/** From `[` to `]`. */
export interface ListLiteral extends Node {
  readonly kind: "list";
  readonly items: readonly ValueNode[];
}

export function startOffset(tree: SyntaxTree, token: number): number {
  return tree.tokens.starts[token] as number;
}

export function endOffset(tree: SyntaxTree, token: number): number {
  return tree.tokens.ends[token] as number;
}

export function tokenNode(token: number): Node {
  return { first: token, last: token };
}

import type { FileError } from "./errors/file-error.js";
import { Edition } from "./schema/descriptor-enums.js";
import type { Definition, Element, File } from "./schema/model.js";
import { COMPILE, type Diagnostic, type RelatedPlace } from "./source/diagnostic.js";
import type { ErrorCode } from "./source/error-code.js";
import type { Span } from "./source/source-file.js";
import { MAX_ERRORS } from "./syntax/limits.js";
import { Token } from "./syntax/tokens.js";
import {
  endOffset,
  type NameNode,
  type Node,
  type OptionNode,
  type SyntaxTree,
  startOffset,
  tokenNode,
} from "./syntax/tree.js";

/** Options as written, waiting until the types they name are linked. */
export interface PendingOptions {
  readonly element: Element;
  readonly nodes: readonly OptionNode[];
}

export interface NameUse {
  readonly name: NameNode;
  readonly meaning: Definition;
  /** A member, which is a field or an enum value, is looked up in its type alone. */
  readonly isMember: boolean;
}

/** A node or a token. */
export type Place = Node | number;

interface ErrorDetails extends Pick<FileError, "hint" | "question" | "repair"> {
  /** A related place in the same file. */
  readonly other?: readonly [at: Place, message: string] | undefined;
}

/** One file on its way through the compiler. */
export class Unit {
  readonly file: File;
  readonly tree: SyntaxTree;
  readonly syntaxErrors: readonly Diagnostic[];
  readonly diagnostics: FileError[] = [];
  /** Each name in the file that resolved. */
  readonly names: NameUse[] = [];
  pendingOptions: PendingOptions[] = [];
  /** Set when the file's structure or edition is unknown, so that any further error might be an echo, or errors abound. */
  isMuted = false;
  /** Set when an import is missing, so that any name might have come from it. */
  hasLostImport = false;
  /** Set once the file and all that it depends on have compiled without an error. */
  isSound = false;
  /** Set when an import closes a cycle, here or further down. */
  reachesCycle = false;
  followsProtoc = false;
  #skippedWords: Set<string> | undefined;
  #reported: Set<string> | undefined;

  constructor(file: File, tree: SyntaxTree, syntaxErrors: readonly Diagnostic[]) {
    this.file = file;
    this.tree = tree;
    this.syntaxErrors = syntaxErrors;
  }

  get isEdition(): boolean {
    return this.file.edition >= Edition.Edition2023;
  }

  /** Returns nothing, so that a caller can report and give up in one statement. */
  error(code: ErrorCode, at: Place, message: string, { other, ...details }: ErrorDetails = {}): undefined {
    const first = typeof at === "number" ? at : at.first;
    // Ranges of one statement share their options, and a map's fields its features.
    const key = `${first} ${message}`;
    this.#reported ??= new Set();
    if (this.isMuted || this.#reported.has(key)) return;
    this.#reported.add(key);
    const related = other && [{ message: other[1], span: this.spanOf(other[0]) }];
    this.diagnostics.push({ type: COMPILE, code, message, span: this.spanOf(at), related, ...details });
    if (this.diagnostics.length >= MAX_ERRORS) this.isMuted = true;
  }

  spanOf(at: Place): Span {
    const { tree } = this;
    const { first, last } = typeof at === "number" ? tokenNode(at) : at;
    return tree.source.span(startOffset(tree, first), endOffset(tree, last));
  }

  /** A place in this file, for an error in another. */
  relate(at: Place, message: string): RelatedPlace {
    return { message, source: this.tree.source, span: this.spanOf(at) };
  }

  /** Whether the parser read all of a node. */
  isIntact(node: Node): boolean {
    return !this.tree.skipped.some(({ first, last }) => first <= node.last && last >= node.first);
  }

  /** Whether a word occurs in a statement that the parser could not read. */
  wasSkipped(word: string): boolean {
    this.#skippedWords ??= skippedWords(this.tree);
    return this.#skippedWords.has(word);
  }
}

function skippedWords(tree: SyntaxTree): Set<string> {
  const words = new Set<string>();
  for (const { first, last } of tree.skipped) {
    for (let token = first; token <= last; token++) {
      if (tree.tokens.kinds[token] !== Token.Identifier) continue;
      words.add(tree.source.text.slice(startOffset(tree, token), endOffset(tree, token)));
    }
  }
  return words;
}

// Prints tokens, each with the comments that belong to it.
import type { Token } from "../syntax/tokens.js";
import type { SyntaxTree } from "../syntax/tree.js";
import { Attachment, type Scope } from "./attachment.js";
import { asBlockComment, blockCommentLines } from "./comment-text.js";
import { type Comment, Trivia } from "./trivia.js";
import { Break, Writer } from "./writer.js";

/** What comes before a token. The comments that lead it are spaced to suit. */
export enum Gap {
  /** Nothing, as before a comma. */
  None,
  Space,
  Line,
  BlankLine,
  /** Nothing, as within a dotted name; comments keep the spaces they had. */
  Glued,
  /** The same, but without a space before the first comment. */
  Tight,
  /** Nothing, or a space on both sides of comments. */
  Padded,
  /** A new line, which a block comment just before the token may share. */
  Item,
  /** The start of the file. */
  First,
}

/** Flags for what becomes of the comments that trail a token. */
export enum Trailing {
  AsWritten = 0,
  /** A `//` comment becomes a block comment, so that the line can go on. */
  LineAsBlock = 1,
  /** A block comment moves to the next line. */
  BlockBelow = 2,
}

function breakOf(gap: Gap): Break {
  if (gap === Gap.Space) return Break.Space;
  if (gap === Gap.BlankLine) return Break.BlankLine;
  return gap === Gap.Line || gap === Gap.Item ? Break.Line : Break.None;
}

export class Printer {
  readonly tree: SyntaxTree;
  readonly out: Writer;
  readonly attachment: Attachment;
  /** Comments that wait for the next token. */
  readonly pending: Trivia;
  trailingStyle = Trailing.AsWritten;

  constructor(tree: SyntaxTree) {
    this.tree = tree;
    this.out = new Writer(tree.source.text);
    this.attachment = new Attachment(tree);
    this.pending = new Trivia(tree.source.text);
  }

  kind(token: number): Token {
    return this.tree.tokens.kinds[token] as Token;
  }

  token(token: number, gap: Gap): void {
    this.leading(token, gap);
    this.bare(token);
    this.trailing(token);
  }

  bare(token: number): void {
    const { starts, ends } = this.tree.tokens;
    this.out.copy(starts[token] as number, ends[token] as number);
  }

  leading(token: number, gap: Gap): void {
    if (this.attachment.commented[token] || this.pending.comments.length > 0) this.gatherLeading(token);
    this.flush(gap);
  }

  gatherLeading(token: number): void {
    this.pending.gather(this.attachment.leadingStart(token), this.tree.tokens.starts[token] as number);
  }

  gatherTrailing(token: number): void {
    this.pending.gather(this.tree.tokens.ends[token] as number, this.attachment.trailingEnd(token + 1));
  }

  /** Gathers the detached comments of a scope's runs, up to one of them. They stay put when statements are sorted. */
  gatherDetached(scope: Scope, lastRun = Infinity): void {
    const { attachment } = this;
    for (; scope.gathered <= lastRun && scope.gathered < scope.runs.length; scope.gathered++) {
      const token = scope.runs[scope.gathered] as number;
      if (attachment.commented[token])
        this.pending.gather(attachment.trailingEnd(token), attachment.leadingStart(token));
    }
  }

  trailing(token: number): void {
    if (!this.attachment.commented[token + 1]) return;
    this.gatherTrailing(token);
    for (const comment of this.pending.comments) {
      this.out.separate(comment.isBlock && this.trailingStyle & Trailing.BlockBelow ? Break.Line : Break.Space);
      this.#comment(comment, (this.trailingStyle & Trailing.LineAsBlock) !== 0);
    }
    this.pending.clear();
  }

  /** Prints the gap, with the comments that wait. */
  flush(gap: Gap): void {
    const { pending, out } = this;
    out.separate(breakOf(gap));
    if (pending.comments.length > 0) {
      if (gap === Gap.First || breakOf(gap) >= Break.Line) this.#above(gap);
      else this.#inline(gap);
    }
    pending.clear();
  }

  /** Prints the comments that wait on lines of their own, and drops the blank lines after the last. */
  flushLast(gap: Gap): void {
    this.pending.lineEnds = 0;
    if (this.pending.comments.length > 0) this.flush(gap);
    this.pending.clear();
  }

  #above(gap: Gap): void {
    const { comments, lineEnds } = this.pending;
    for (let index = 0; index < comments.length; index++) {
      const comment = comments[index] as Comment;
      if (index > 0) this.out.separate(comment.lineEndsBefore > 1 ? Break.BlankLine : Break.Line);
      this.#comment(comment, false);
    }
    const sharesLine = gap === Gap.Item && lineEnds === 0;
    this.out.separate(sharesLine ? Break.Space : lineEnds > 1 ? Break.BlankLine : Break.Line);
  }

  #inline(gap: Gap): void {
    const { comments, hasSpace } = this.pending;
    const keepsSpaces = gap === Gap.Glued || gap === Gap.Tight;
    for (const [index, comment] of comments.entries()) {
      const isSpaced = keepsSpaces
        ? (comment.hasSpaceBefore || !comment.isBlock) && (index > 0 || gap === Gap.Glued)
        : index === 0 || gap !== Gap.None || !comment.isBlock;
      if (isSpaced) this.out.separate(Break.Space);
      this.#comment(comment, true);
    }
    if (keepsSpaces ? hasSpace : gap !== Gap.None) this.out.separate(Break.Space);
  }

  #comment({ start, end, isBlock }: Comment, lineAsBlock: boolean): void {
    const { text } = this.tree.source;
    if (isBlock) {
      this.out.writeLines(blockCommentLines(text.slice(start, end)));
    } else if (lineAsBlock) {
      this.out.write(asBlockComment(text.slice(start, end)));
    } else {
      this.out.copy(start, end);
      this.out.separate(Break.Line);
    }
  }
}

// Prints tokens, each with the comments that belong to it.
import type { Token } from "../../compiler/syntax/tokens.js";
import type { SyntaxTree } from "../../compiler/syntax/tree.js";
import { Attachment, type Scope } from "./attachment.js";
import { printAbove, printInline, printTrailing } from "./comments.js";
import { breakOf, Gap, Trailing } from "./spacing.js";
import { Trivia } from "./trivia.js";
import { Break, Writer } from "./writer.js";

export class Printer {
  readonly tree: SyntaxTree;
  readonly out: Writer;
  readonly attachment: Attachment;
  /** Comments that wait for the next token. */
  readonly pending: Trivia;
  trailingStyle = Trailing.AsWritten;

  constructor(tree: SyntaxTree, indent: string) {
    this.tree = tree;
    this.out = new Writer(tree.source.text, indent);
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
    for (const comment of this.pending.comments) printTrailing(this.out, comment, this.trailingStyle);
    this.pending.clear();
  }

  /** Indents after a `[`. Of the block comments that trail it, only the first stays on its line. */
  indentList(open: number): void {
    this.gatherTrailing(open);
    const [first, ...others] = this.pending.comments;
    if (first) printTrailing(this.out, first, Trailing.AsWritten);
    this.out.depth++;
    for (const comment of others) printTrailing(this.out, comment, Trailing.BlockBelow);
    this.pending.clear();
  }

  /** Prints the gap, with the comments that wait. */
  flush(gap: Gap): void {
    const { pending, out } = this;
    out.separate(breakOf(gap));
    if (pending.comments.length > 0) {
      if (gap === Gap.First || breakOf(gap) >= Break.Line) printAbove(out, pending, gap);
      else printInline(out, pending, gap);
    }
    pending.clear();
  }

  /** Prints the comments that wait on lines of their own, and drops the blank lines after the last. */
  flushLast(gap: Gap): void {
    this.pending.lineEnds = 0;
    if (this.pending.comments.length > 0) this.flush(gap);
    this.pending.clear();
  }
}

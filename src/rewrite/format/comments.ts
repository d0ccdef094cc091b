// The three places that comments are printed in: after a token, above one, and within a line.
import { asBlockComment, blockCommentLines } from "./comment-text.js";
import { Gap, Trailing } from "./spacing.js";
import type { Comment, Trivia } from "./trivia.js";
import { Break, type Writer } from "./writer.js";

export function printTrailing(out: Writer, comment: Comment, style: Trailing): void {
  out.separate(comment.isBlock && style & Trailing.BlockBelow ? Break.Line : Break.Space);
  printComment(out, comment, (style & Trailing.LineAsBlock) !== 0);
}

export function printAbove(out: Writer, { comments, lineEnds }: Trivia, gap: Gap): void {
  for (let index = 0; index < comments.length; index++) {
    const comment = comments[index] as Comment;
    if (index > 0) out.separate(comment.lineEndsBefore > 1 ? Break.BlankLine : Break.Line);
    printComment(out, comment, false);
  }
  if (gap === Gap.Item && lineEnds === 0) out.separate(Break.Space);
  else out.separate(lineEnds > 1 ? Break.BlankLine : Break.Line);
}

export function printInline(out: Writer, { comments, hasSpace }: Trivia, gap: Gap): void {
  for (const [index, comment] of comments.entries()) {
    if (needsSpace(comment, index === 0, gap)) out.separate(Break.Space);
    printComment(out, comment, true);
  }
  if (gap === Gap.Glued || gap === Gap.Tight ? hasSpace : gap !== Gap.None) out.separate(Break.Space);
}

function needsSpace({ isBlock, hasSpaceBefore }: Comment, isFirst: boolean, gap: Gap): boolean {
  if (gap === Gap.Tight) return hasSpaceBefore && !isFirst;
  if (gap === Gap.Glued) return hasSpaceBefore || !isBlock;
  return gap !== Gap.None || isFirst || !isBlock;
}

function printComment(out: Writer, { start, end, isBlock }: Comment, lineAsBlock: boolean): void {
  if (isBlock) {
    out.writeLines(blockCommentLines(out.source.slice(start, end)));
  } else if (lineAsBlock) {
    out.write(asBlockComment(out.source.slice(start, end)));
  } else {
    out.copy(start, end);
    out.separate(Break.Line);
  }
}

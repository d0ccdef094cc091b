// Which declaration protoc gives a comment to, and its text. Both differ from buf's in the less common layouts.

export interface GapComments {
  /** Belongs to the token before the gap. */
  readonly trailing: string;
  readonly detached: readonly string[];
  readonly leading: string;
}

export interface Neighbours {
  readonly isFirst: boolean;
  /** What follows the gap: a token that can have comments, a closing brace, or the end of the file. */
  readonly next: "declaration" | "brace" | "end";
}

/** One block comment, or line comments on consecutive lines. Lines count from the gap's start. */
interface Paragraph {
  text: string;
  readonly isBlock: boolean;
  readonly firstLine: number;
  lastLine: number;
}

const PIECE = /\/\/([^\n]*\n?)|\/\*([\s\S]*?)\*\/|\n/g;
const MARGIN = /\n[ \t\r\v\f]*\*?/g;

/** `gap` is all between two tokens. */
export function commentsIn(gap: string, { isFirst, next }: Neighbours): GapComments {
  const { paragraphs, lines } = paragraphsOf(gap, isFirst);
  const [first, last] = [paragraphs[0], paragraphs.at(-1)];
  if (!first || !last) return { trailing: "", detached: [], leading: "" };
  const isInline = !isFirst && first.firstLine === 0;
  // A lone comment that shares its lines with both tokens could be meant for either.
  const isBetween = isInline && first === last && first.lastLine === lines && next !== "end";
  const leads = next === "declaration" && !(isInline && first === last) && lines - last.lastLine <= 1;
  const texts = paragraphs.map(({ text }) => text);
  const leading = leads ? (texts.pop() as string) : "";
  const trails = !isBetween && !isFirst && first.firstLine <= 1;
  return { trailing: (trails ? texts.shift() : undefined) ?? "", detached: texts, leading };
}

function paragraphsOf(gap: string, isFirst: boolean): { paragraphs: Paragraph[]; lines: number } {
  const paragraphs: Paragraph[] = [];
  let line = 0;
  for (const [piece, lineText, blockText] of gap.matchAll(PIECE)) {
    const above = paragraphs.at(-1);
    const breaks = piece.split("\n").length - 1;
    if (blockText !== undefined) {
      paragraphs.push({
        text: blockText.replace(MARGIN, "\n"),
        isBlock: true,
        firstLine: line,
        lastLine: line + breaks,
      });
    } else if (lineText !== undefined) {
      const followsToken = !isFirst && paragraphs.length === 1 && above?.firstLine === 0;
      const continues = above && !above.isBlock && above.lastLine === line - 1 && !followsToken;
      if (continues) Object.assign(above, { text: above.text + lineText, lastLine: line });
      else paragraphs.push({ text: lineText, isBlock: false, firstLine: line, lastLine: line });
    }
    line += breaks;
  }
  return { paragraphs, lines: line };
}

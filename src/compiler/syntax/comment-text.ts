import { isLineParagraph, type Paragraph } from "./comments.js";

const CARRIAGE_RETURN = 0x0d;
const STAR = 0x2a;
const MARGIN = /(?!\n)\p{White_Space}/u;

/** Takes text in pieces, so that an image's comments can go to the wire without becoming strings first. */
export interface TextSink {
  append(text: string, start: number, end: number): void;
}

/** A paragraph's text as in source info: without markers, margins and the carriage returns of CRLF. */
export function commentText(text: string, paragraph: Paragraph): string {
  let result = "";
  emitCommentText(text, paragraph, {
    append(piece, start, end) {
      result += piece.slice(start, end);
    },
  });
  return result;
}

export function emitCommentText(text: string, paragraph: Paragraph, sink: TextSink): void {
  if (isLineParagraph(text, paragraph)) emitLineComments(text, paragraph, sink);
  else emitBlockComment(text, paragraph, sink);
}

function emitLineComments(text: string, { start, end, isInline }: Paragraph, sink: TextSink): void {
  for (let marker = start; ; ) {
    const lineEnd = text.indexOf("\n", marker);
    if (isInline) sink.append(text, marker + 2, withoutReturn(text, lineEnd));
    else emitLine(text, marker + 2, lineEnd, sink);
    if (lineEnd === end) return;
    marker = text.indexOf("/", lineEnd);
  }
}

function emitBlockComment(text: string, { start, end, firstLine, lastLine }: Paragraph, sink: TextSink): void {
  const close = end - 2;
  let at = start + 2;
  for (let line = firstLine; line < lastLine; line++) {
    const lineEnd = text.indexOf("\n", at);
    emitLine(text, at, lineEnd, sink);
    at = lineEnd + 1;
    while (isMargin(text.charAt(at))) at++;
    if (at < close && text.charCodeAt(at) === STAR) at++;
  }
  sink.append(text, at, close);
}

function isMargin(character: string): boolean {
  return character === " " || MARGIN.test(character);
}

function emitLine(text: string, start: number, lineEnd: number, sink: TextSink): void {
  const end = withoutReturn(text, lineEnd);
  if (end === lineEnd) {
    sink.append(text, start, lineEnd + 1);
  } else {
    sink.append(text, start, end);
    sink.append(text, lineEnd, lineEnd + 1);
  }
}

function withoutReturn(text: string, lineEnd: number): number {
  return text.charCodeAt(lineEnd - 1) === CARRIAGE_RETURN ? lineEnd - 1 : lineEnd;
}

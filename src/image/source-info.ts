import type { File } from "../compiler/schema/model.js";
import { fileNode } from "../compiler/schema/parts.js";
import { LocationTag, SourceInfoExtensionTag, SourceInfoTag } from "../compiler/schema/tags.js";
import { emitCommentText } from "../compiler/syntax/comment-text.js";
import { commentsBefore, type GapComments, NO_COMMENTS, type Paragraph } from "../compiler/syntax/comments.js";
import type { SyntaxTree } from "../compiler/syntax/tree.js";
import { LocationTable, NO_TOKEN } from "./location-table.js";
import { LocationCollector } from "./locations.js";
import { retainedLocations } from "./retained-locations.js";
import { TokenPlaces } from "./token-places.js";
import type { WireWriter } from "./wire-writer.js";

/** Writes SourceCodeInfo messages. Its tables are reused from file to file. */
export class SourceInfoWriter {
  readonly #out: WireWriter;
  readonly #keepsSourceOptions: boolean;
  readonly #places = new TokenPlaces();
  readonly #table = new LocationTable(this.#places);
  // One declaration's trailing comment and the next one's leading comments share a gap, which is scanned once.
  #gapToken = NO_TOKEN;
  #gap = NO_COMMENTS;

  constructor(out: WireWriter, keepsSourceOptions: boolean) {
    this.#out = out;
    this.#keepsSourceOptions = keepsSourceOptions;
  }

  write(tag: number, file: File): void {
    if (file.tree) this.#writeFromTree(tag, file, file.tree);
    else if (file.sourceInfo) this.#writeRecorded(tag, file, file.sourceInfo.bytes);
  }

  #writeRecorded(tag: number, file: File, bytes: Uint8Array): void {
    this.#out.bytesField(tag, this.#keepsSourceOptions ? bytes : retainedLocations(file, bytes));
  }

  #writeFromTree(tag: number, file: File, tree: SyntaxTree): void {
    const out = this.#out;
    const table = this.#table;
    this.#gapToken = NO_TOKEN;
    this.#places.measure(tree);
    table.reset(tree.tokens.kinds.length);
    new LocationCollector(table, tree, this.#keepsSourceOptions).collect(file);

    const start = out.begin(tag);
    writeBufExtension(out, file);
    // The file's own location has no path, and comes first whatever its span.
    const whole = fileNode(tree);
    const wholeStart = out.begin(SourceInfoTag.Location);
    this.#places.writeSpan(out, LocationTag.Span, whole.first, whole.last);
    out.end(wholeStart);
    table.forEach((row, first, last) => {
      const locationStart = out.begin(SourceInfoTag.Location);
      table.writePath(out, LocationTag.Path, row);
      this.#places.writeSpan(out, LocationTag.Span, first, last);
      if (table.leadToken(row) !== NO_TOKEN) this.#writeComments(tree, table.leadToken(row), table.trailToken(row));
      out.end(locationStart);
    });
    out.end(start);
  }

  #writeComments(tree: SyntaxTree, leadToken: number, trailToken: number): void {
    const out = this.#out;
    const { text } = tree.source;
    const { leading, detached } = this.#commentsBefore(tree, leadToken);
    const { trailing } = this.#commentsBefore(tree, trailToken + 1);
    if (leading) out.endUnlessEmpty(this.#beginComment(LocationTag.Leading, text, leading));
    if (trailing) out.endUnlessEmpty(this.#beginComment(LocationTag.Trailing, text, trailing));
    for (const paragraph of detached) out.end(this.#beginComment(LocationTag.Detached, text, paragraph));
  }

  #beginComment(tag: number, text: string, paragraph: Paragraph): number {
    const start = this.#out.begin(tag);
    emitCommentText(text, paragraph, this.#out);
    return start;
  }

  #commentsBefore(tree: SyntaxTree, token: number): GapComments {
    if (token !== this.#gapToken) {
      this.#gapToken = token;
      this.#gap = commentsBefore(tree, token);
    }
    return this.#gap;
  }
}

/** buf repeats part of a file's metadata here, where it survives in a plain FileDescriptorSet. */
function writeBufExtension(out: WireWriter, { imports, isSyntaxSpecified }: File): void {
  const unused = imports.flatMap(({ isUnused }, index) => (isUnused ? [index] : []));
  if (isSyntaxSpecified && unused.length === 0) return;
  const start = out.begin(SourceInfoTag.BufExtension);
  if (!isSyntaxSpecified) out.boolField(SourceInfoExtensionTag.IsSyntaxUnspecified, true);
  const unusedStart = out.begin(SourceInfoExtensionTag.UnusedDependency);
  for (const index of unused) out.uint32(index);
  out.endUnlessEmpty(unusedStart);
  out.end(start);
}

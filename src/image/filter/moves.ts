import type { File, SourceInfo } from "../../compiler/schema/model.js";
import { LocationTag, SourceInfoTag } from "../../compiler/schema/tags.js";
import { readLocationPath, readSourceInfo } from "../decode/source-info.js";
import { WireReader } from "../decode/wire-reader.js";
import { SourceInfoWriter } from "../source-info.js";
import { WireWriter } from "../wire-writer.js";

/** Any field number would do: source info is written and read as a field. */
const WRAPPER = 1;

/** What filtering did at one source path of a file, and below it. */
export class Moves {
  readonly #children = new Map<number, Moves>();
  #newStep: number | undefined;
  #isRemoved = false;
  #losesComments = false;

  at(step: number): Moves {
    const child = this.#children.get(step) ?? new Moves();
    this.#children.set(step, child);
    return child;
  }

  moveTo(index: number): void {
    this.#newStep = index;
  }

  remove(): void {
    this.#isRemoved = true;
  }

  dropComments(): void {
    this.#losesComments = true;
  }

  /** The source info of the file as it was, with its paths as they are now. */
  apply(original: File): SourceInfo | undefined {
    const bytes = original.tree ? encodedSourceInfo(original) : original.sourceInfo?.bytes;
    if (bytes === undefined) return undefined;
    const wire = new WireReader(bytes);
    const out = new WireWriter(bytes.length);
    const start = out.begin(WRAPPER);
    while (wire.next()) {
      if (wire.number === SourceInfoTag.Location) this.#copyLocation(wire, out);
      else wire.skip();
    }
    out.end(start);
    return unwrap(out);
  }

  #copyLocation(wire: WireReader, out: WireWriter): void {
    const tagPosition = wire.tagPosition;
    const path = readLocationPath(wire);
    let moves: Moves | undefined = this;
    for (const [depth, step] of path.entries()) {
      moves = moves.#children.get(step);
      if (moves === undefined) break;
      if (moves.#isRemoved) return;
      path[depth] = moves.#newStep ?? step;
    }
    const losesComments = moves === undefined ? false : moves.#losesComments;
    const start = out.begin(SourceInfoTag.Location);
    const pathStart = out.begin(LocationTag.Path);
    for (const step of path) out.uint32(step);
    out.endUnlessEmpty(pathStart);
    wire.position = tagPosition;
    wire.next();
    wire.eachField(() => {
      const from = wire.tagPosition;
      const isKept = losesComments ? wire.number === LocationTag.Span : wire.number !== LocationTag.Path;
      wire.skip();
      if (isKept) out.raw(wire.buffer.subarray(from, wire.position));
    });
    out.end(start);
  }
}

function encodedSourceInfo(file: File): Uint8Array {
  const out = new WireWriter(file.tree?.source.text.length ?? 0);
  new SourceInfoWriter(out, true).write(WRAPPER, file);
  return unwrap(out).bytes;
}

function unwrap(out: WireWriter): SourceInfo {
  const wire = new WireReader(out.finish());
  wire.next();
  return readSourceInfo(wire);
}

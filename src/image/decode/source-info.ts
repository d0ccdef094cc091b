import type { SourceInfo, SourceLocation } from "../../compiler/schema/model.js";
import { LocationTag, SourceInfoTag } from "../../compiler/schema/tags.js";
import { WireReader } from "./wire-reader.js";

/** Checks the SourceCodeInfo in the current field, so that reading it later cannot fail, and keeps it as bytes. */
export function readSourceInfo(wire: WireReader): SourceInfo {
  const outer = wire.enter();
  const start = wire.position;
  while (wire.next()) {
    if (wire.number === SourceInfoTag.Location) checkLocation(wire);
    else wire.skip();
  }
  wire.leave(outer);
  return new EncodedSourceInfo(wire.buffer.subarray(start, wire.position));
}

/** The path of the location in the current field. */
export function readLocationPath(wire: WireReader): number[] {
  const path: number[] = [];
  wire.eachField(() => (wire.number === LocationTag.Path ? wire.int32s(path) : wire.skip()));
  return path;
}

/** Visits each record of encoded source info, with its tag. One that is no location has an empty path. */
export function forEachLocation(sourceInfo: Uint8Array, visit: (path: number[], record: Uint8Array) => void): void {
  const wire = new WireReader(sourceInfo);
  while (wire.next()) {
    const start = wire.tagPosition;
    let path: number[] = [];
    if (wire.number === SourceInfoTag.Location) path = readLocationPath(wire);
    else wire.skip();
    visit(path, sourceInfo.subarray(start, wire.position));
  }
}

function checkLocation(wire: WireReader): void {
  const outer = wire.enter();
  while (wire.next()) {
    if (wire.number === LocationTag.Path || wire.number === LocationTag.Span) wire.int32s(undefined);
    else if (wire.number in LocationTag) wire.leave(wire.enter());
    else wire.skip();
  }
  wire.leave(outer);
}

class EncodedSourceInfo implements SourceInfo {
  readonly bytes: Buffer;
  /** Where the locations of each path start. Most files are never asked, and never get one. */
  #index: Map<string, number[]> | undefined;

  constructor(bytes: Buffer) {
    this.bytes = bytes;
  }

  find(path: readonly number[]): SourceLocation[] {
    const wire = new WireReader(this.bytes);
    this.#index ??= indexLocations(wire);
    return (this.#index.get(path.join()) ?? []).flatMap((position) => {
      wire.position = position;
      wire.next();
      return readLocation(wire) ?? [];
    });
  }
}

function indexLocations(wire: WireReader): Map<string, number[]> {
  const index = new Map<string, number[]>();
  while (wire.next()) {
    const start = wire.tagPosition;
    if (wire.number !== SourceInfoTag.Location) {
      wire.skip();
      continue;
    }
    const key = readLocationPath(wire).join();
    const earlier = index.get(key);
    if (earlier) earlier.push(start);
    else index.set(key, [start]);
  }
  return index;
}

function readLocation(wire: WireReader): SourceLocation | undefined {
  const numbers: number[] = [];
  const comments = { leadingComments: "", trailingComments: "", detachedComments: [] as string[] };
  wire.eachField(() => {
    if (wire.number === LocationTag.Span) wire.int32s(numbers);
    else if (wire.number === LocationTag.Leading) comments.leadingComments = wire.string();
    else if (wire.number === LocationTag.Trailing) comments.trailingComments = wire.string();
    else if (wire.number === LocationTag.Detached) comments.detachedComments.push(wire.string());
    else wire.skip();
  });
  // A span within one line leaves its end line out.
  if (numbers.length === 3) numbers.splice(2, 0, numbers[0] as number);
  if (numbers.length !== 4 || numbers.some((number) => number < 0)) return undefined;
  const [startLine, startColumn, endLine, endColumn] = numbers.map((number) => number + 1) as [
    number,
    number,
    number,
    number,
  ];
  return { span: { startLine, startColumn, endLine, endColumn }, ...comments };
}

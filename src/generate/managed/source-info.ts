import type { SourceInfo } from "../../compiler/schema/model.js";
import { FieldTag, FileTag } from "../../compiler/schema/tags.js";
import { forEachLocation, readSourceInfo } from "../../image/decode/source-info.js";
import { WireReader } from "../../image/decode/wire-reader.js";
import { WireWriter } from "../../image/wire-writer.js";

interface Entry {
  /** Like `8,1`. Empty for what has nothing to do with options. */
  readonly path: string;
  readonly bytes: Uint8Array;
}

const FILE_OPTIONS = String(FileTag.Options);
/** The start of a path that leads to the options of a message's field or extension, or of a file's extension. */
const FIELD_OPTIONS = /^(?:4,\d+,(?:3,\d+,)*[26]|7),\d+,8\b/;

/** Drops the locations of some options, of their statements, and of any field's brackets that then hold no option. */
export function withoutOptionLocations(sourceInfo: SourceInfo, optionPaths: readonly number[][]): SourceInfo {
  const options = new Set(optionPaths.map((path) => path.join()));
  const entries = entriesOf(sourceInfo.bytes);
  const remaining = entries.filter(({ path }, index) => {
    // A statement comes just before its option.
    const option = path === FILE_OPTIONS ? entries[index + 1]?.path : path;
    return !options.has(option ?? "");
  });
  const isBrackets = (path: string): boolean => bracketsOf(path) === path;
  const filled = new Set(remaining.flatMap(({ path }) => (isBrackets(path) ? [] : bracketsOf(path))));

  const out = new WireWriter(sourceInfo.bytes.length);
  const start = out.begin(FileTag.SourceInfo);
  for (const { path, bytes } of remaining) if (!isBrackets(path) || filled.has(path)) out.raw(bytes);
  out.end(start);
  const wire = new WireReader(out.finish());
  wire.next();
  return readSourceInfo(wire);
}

function bracketsOf(path: string): string | undefined {
  return FIELD_OPTIONS.exec(path)?.[0];
}

function entriesOf(sourceInfo: Uint8Array): Entry[] {
  const entries: Entry[] = [];
  forEachLocation(sourceInfo, (path, bytes) => {
    const mayBeOption = path[0] === FileTag.Options || path.includes(FieldTag.Options);
    entries.push({ path: mayBeOption ? path.join() : "", bytes });
  });
  return entries;
}

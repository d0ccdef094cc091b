// What a plugin's source path points at.

import type { Element, File, SourceInfo } from "../../compiler/schema/model.js";
import { sourcePathOf } from "../../compiler/schema/source-paths.js";
import { FileTag } from "../../compiler/schema/tags.js";
import { walkFile } from "../../compiler/schema/walk.js";
import type { Span } from "../../compiler/source/source-file.js";
import type { FileLocation } from "../../config/rules/plugin.js";
import { readSourceInfo } from "../../image/decode/source-info.js";
import { WireReader } from "../../image/decode/wire-reader.js";
import { SourceInfoWriter } from "../../image/source-info.js";
import { WireWriter } from "../../image/wire-writer.js";

export interface Place {
  /** The innermost one that the path leads through. */
  readonly element: Element;
  /** That of the nearest thing around it, when the path names what is not written. */
  readonly span: Span | undefined;
  /** Above each statement that the path leads through, such as an option or `reserved`. */
  readonly comments: readonly string[];
}

interface FileIndex {
  readonly elements: ReadonlyMap<string, Element>;
  readonly sourceInfo: SourceInfo | undefined;
}

const indexes = new WeakMap<File, FileIndex>();

export function placeOf({ file, path }: FileLocation): Place {
  const index = indexes.get(file) ?? indexFile(file);
  indexes.set(file, index);
  const outwards = path.map((_, dropped) => path.slice(0, path.length - dropped));
  const element = outwards.map((each) => index.elements.get(each.join())).find(Boolean) ?? file;
  const locations = outwards.flatMap((each) => index.sourceInfo?.find(each)[0] ?? []);
  return { element, span: locations[0]?.span, comments: locations.map(({ leadingComments }) => leadingComments) };
}

function indexFile(file: File): FileIndex {
  const elements = new Map<string, Element>();
  walkFile(file, (element) => elements.set(String(sourcePathOf(element, undefined)), element));
  return { elements, sourceInfo: file.tree ? writtenSourceInfo(file) : file.sourceInfo };
}

/** The locations that the plugin was given. */
function writtenSourceInfo(file: File): SourceInfo {
  const out = new WireWriter();
  new SourceInfoWriter(out, true).write(FileTag.SourceInfo, file);
  const wire = new WireReader(Buffer.from(out.finish()));
  wire.next();
  return readSourceInfo(wire);
}

import type { File } from "../compiler/schema/model.js";
import { optionsPathOf } from "../compiler/schema/source-paths.js";
import { SourceInfoTag } from "../compiler/schema/tags.js";
import { walkFile } from "../compiler/schema/walk.js";
import { readLocationPath } from "./decode/source-info.js";
import { WireReader } from "./decode/wire-reader.js";
import { retainedOptions } from "./retention.js";

/** A decoded file's source info without the locations of options whose retention is source. */
export function retainedLocations(file: File, sourceInfo: Uint8Array): Uint8Array {
  const dropped = droppedPaths(file);
  if (dropped.size === 0) return sourceInfo;
  const wire = new WireReader(sourceInfo);
  const kept: Uint8Array[] = [];
  while (wire.next()) {
    const start = wire.tagPosition;
    let path: number[] = [];
    if (wire.number === SourceInfoTag.Location) path = readLocationPath(wire);
    else wire.skip();
    const isDropped = path.some((_, index) => dropped.has(path.slice(0, index + 1).join()));
    if (!isDropped) kept.push(sourceInfo.subarray(start, wire.position));
  }
  return Buffer.concat(kept);
}

function droppedPaths(file: File): Set<string> {
  const paths = new Set<string>();
  walkFile(file, (element) => {
    const retained = retainedOptions(element.options, false);
    if (retained === element.options) return;
    const path = optionsPathOf(element).join();
    if (retained === undefined) paths.add(path);
    for (const entry of element.options?.fields ?? []) {
      if (!retained?.fields.includes(entry)) paths.add(`${path},${entry.field.number}`);
    }
  });
  return paths;
}

import type { File } from "../compiler/schema/model.js";
import { optionsPathOf } from "../compiler/schema/source-paths.js";
import { walkFile } from "../compiler/schema/walk.js";
import { forEachLocation } from "./decode/source-info.js";
import { retainedOptions } from "./retention.js";

/** A decoded file's source info without the locations of options whose retention is source. */
export function retainedLocations(file: File, sourceInfo: Uint8Array): Uint8Array {
  const dropped = droppedPaths(file);
  if (dropped.size === 0) return sourceInfo;
  const kept: Uint8Array[] = [];
  forEachLocation(sourceInfo, (path, record) => {
    if (!path.some((_, index) => dropped.has(path.slice(0, index + 1).join()))) kept.push(record);
  });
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

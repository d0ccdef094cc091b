import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { digest } from "../../system/util/sha1.js";

/** Editors spell one file in many ways, such as `file:///c%3A/a` and `file:///C:/a`. Each gives the same path. */
export function pathOf(uri: string, windows = process.platform === "win32"): string {
  // Text that has no file yet stands alone in a folder that does not exist.
  if (!/^file:/i.test(uri)) return join(tmpdir(), `strop-unsaved-${digest(uri)}`, "untitled.proto");
  const path = fileURLToPath(uri, { windows }).replace(/(?<=[^:\\/])[\\/]$/, "");
  return windows ? path.replace(/^[a-z]:/, (drive) => drive.toUpperCase()) : path;
}

export function fileUri(path: string): string {
  return pathToFileURL(path).href;
}

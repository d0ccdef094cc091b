// Paths inside a file tree: relative, with forward slashes and no `.` or `..` parts. The top folder is ".".
import { posix } from "node:path";

/** The clean form of a relative path as a user wrote it, or nothing when it is absolute or leads above the top. */
export function cleanPath(written: string): string | undefined {
  const slashed = process.platform === "win32" ? written.replaceAll("\\", "/") : written;
  if (/^(\/|[a-z]:\/)/i.test(slashed)) return undefined;
  const path = posix.normalize(slashed).replace(/\/$/, "");
  return path === ".." || path.startsWith("../") ? undefined : path;
}

export function joinPath(folder: string, path: string): string {
  return folder === "." ? path : path === "." ? folder : `${folder}/${path}`;
}

/** True when `path` is `folder` itself or lies below it. */
export function isWithin(path: string, folder: string): boolean {
  return folder === "." || (path.startsWith(folder) && (path.length === folder.length || path[folder.length] === "/"));
}

/** `path` as seen from a folder that it is within. */
export function pathFrom(folder: string, path: string): string {
  return folder === "." ? path : path.slice(folder.length + 1) || ".";
}

/** `path`, then each folder above it, ending with `top`. */
export function* upwards(path: string, top = "."): Generator<string> {
  for (let at = path; at !== top && at !== "."; at = posix.dirname(at)) yield at;
  yield top;
}

/** True when one of the two is within the other. */
export function overlaps(a: string, b: string): boolean {
  return isWithin(a, b) || isWithin(b, a);
}

/** The innermost folder that has all of these, if there are any. */
export function commonFolder(folders: readonly string[]): string | undefined {
  const [first] = folders;
  if (first === undefined) return undefined;
  return [...upwards(first)].find((above) => folders.every((folder) => isWithin(folder, above)));
}

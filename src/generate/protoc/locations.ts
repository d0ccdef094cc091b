// What generators write to each output location, under protoc's rules, which are stricter than buf's.
import { statSync } from "node:fs";
import { resolve } from "node:path";
import { quietly } from "../../system/errors.js";
import { Failure } from "../../system/failure.js";
import type { OutputFile } from "../../system/output/replace.js";
import { compareText } from "../../system/util/compare-text.js";
import { MANIFEST, MANIFEST_PATH } from "../output/archive.js";
import { cleanName, joinChunks } from "../output/response-files.js";
import type { GeneratedFile } from "../plugin.js";
import { storedZip } from "./zip.js";

/** By the archive's path, or the folder's with a slash, as written. Then by the file's name. */
export type Locations = Map<string, Map<string, Buffer>>;

const ARCHIVE = /\.(zip|jar|srcjar)$/;

export function addToLocation(locations: Locations, out: string, generated: readonly GeneratedFile[]): void {
  const location = ARCHIVE.test(out) || out === "" || out.endsWith("/") ? out : `${out}/`;
  const files = locations.get(location) ?? new Map<string, Buffer>();
  locations.set(location, files);
  if (location.endsWith(".jar") && !files.has(MANIFEST_PATH)) files.set(MANIFEST_PATH, Buffer.from(MANIFEST));
  for (const { name, insertionPoint, content } of joinChunks(generated)) {
    cleanName(name);
    const earlier = files.get(name);
    if (insertionPoint === "" && earlier && name !== MANIFEST_PATH) throw new Failure(`"${name}" is generated twice`);
    if (insertionPoint !== "" && !earlier) throw new Failure(`it inserts into "${name}", which was not generated`);
    files.set(name, earlier && insertionPoint !== "" ? inserted(name, earlier, insertionPoint, content) : content);
  }
}

/** At the first mark alone: before a block comment that holds it, or else above its line and indented like it. */
function inserted(name: string, target: Buffer, point: string, content: Buffer): Buffer {
  const mark = target.indexOf(`@@protoc_insertion_point(${point})`);
  if (mark < 0) throw new Failure(`"${name}" has no insertion point "${point}"`);
  const text = target.toString("latin1");
  const at = mark > 3 && text.startsWith("/*", mark - 3) ? mark - 3 : text.lastIndexOf("\n", mark) + 1;
  const indent = /^[ \t]*/.exec(text.slice(at, mark))?.[0] ?? "";
  const lines = content.toString("latin1").match(/[^\n]*\n|[^\n]+/g) ?? [];
  const added = lines.map((line) => indent + (line.endsWith("\n") ? line : `${line}\n`)).join("");
  return Buffer.from(text.slice(0, at) + added + text.slice(at), "latin1");
}

/** Folders below a location are made, but the location itself must be there. */
export function filesOf(locations: Locations, cwd: string): OutputFile[] {
  return [...locations].flatMap(([location, files]): OutputFile[] => {
    if (ARCHIVE.test(location)) return [{ path: location, content: storedZip(sorted(files)) }];
    if (!quietly(() => statSync(resolve(cwd, location)))?.isDirectory())
      throw new Failure(`${location}: no such folder`);
    return [...files].map(([name, content]) => ({ path: location + name, content }));
  });
}

/** The targets of a rule for Make. protoc names an archive's entries here too, and without a separator. */
export function targetsOf(locations: Locations): string[] {
  return sorted(locations).flatMap(([location, files]) =>
    sorted(files).map(([name]) => (location + name).replace(/^\.\//, "")),
  );
}

function sorted<Value>(map: ReadonlyMap<string, Value>): [string, Value][] {
  return [...map].sort(([a], [b]) => compareText(a, b));
}

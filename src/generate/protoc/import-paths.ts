// `-I`: folders, or `import/path=disk/path` pairs, in which the first match wins. Paths are compared as text.
import { existsSync, readFileSync, statSync } from "node:fs";
import { isAbsolute, resolve, sep } from "node:path";
import { SourceFile } from "../../compiler/source/source-file.js";
import { isWellKnown, type ResolvedSource } from "../../compiler/sources.js";
import { attempt, quietly } from "../../system/errors.js";
import { Failure } from "../../system/failure.js";

interface Mapping {
  readonly imported: string;
  readonly disk: string;
}

export class ImportPaths {
  readonly #mappings: readonly Mapping[];
  readonly #cwd: string;

  constructor(entries: readonly string[], cwd: string, warn: (message: string) => void) {
    this.#cwd = cwd;
    this.#mappings = (entries.length > 0 ? entries : ["."]).map((entry) => {
      const equals = entry.indexOf("=");
      const disk = entry.slice(equals + 1);
      if (disk === "") throw new Failure(`--proto_path=${entry} names no folder; the current one is "."`);
      if (this.#exists(disk)) return { imported: entry.slice(0, Math.max(equals, 0)), disk: plain(disk) };
      // The sign may be a part of the folder's name.
      if (!this.#exists(entry)) warn(`the import path ${disk} does not exist`);
      return { imported: "", disk: plain(entry) };
    });
  }

  resolve(path: string): ResolvedSource | undefined {
    const onDisk = this.diskPathOf(path);
    if (onDisk === undefined) return undefined;
    const content = attempt("read", onDisk, () => readFileSync(resolve(this.#cwd, onDisk)));
    return { source: new SourceFile(onDisk, content), module: undefined };
  }

  get folders(): string[] {
    return this.#mappings.map(({ disk }) => disk || ".");
  }

  diskPathOf(path: string): string | undefined {
    if (path !== plain(path)) return undefined;
    return this.#mappings
      .flatMap(({ imported, disk }) => withPrefixReplaced(path, imported, disk) ?? [])
      .find((onDisk) => quietly(() => statSync(resolve(this.#cwd, onDisk)))?.isDirectory() === false);
  }

  /** An input is a path on disk below one of the folders, or else an import path. */
  importPathOf(input: string): string {
    const isOnDisk = this.#exists(input);
    for (const { imported, disk } of isOnDisk ? this.#mappings : []) {
      const path = withPrefixReplaced(plain(input), disk, imported);
      if (path === undefined) continue;
      const first = this.diskPathOf(path);
      if (first === undefined) throw new Failure(`${input}: it is not a file`);
      if (first === plain(input)) return path;
      throw new Failure(`${input}: an earlier -I has ${first} under the same import path; reorder them, or name that`);
    }
    if (this.diskPathOf(input) !== undefined || isWellKnown(input)) return input;
    throw new Failure(
      isOnDisk
        ? `${input}: it is below no -I folder; one must be spelled exactly like the start of the file's path`
        : `${input}: no such file, here or in an -I folder`,
    );
  }

  #exists(path: string): boolean {
    return existsSync(resolve(this.#cwd, path));
  }
}

/** Without `.` and empty parts. `..` stays, as it may follow a link. */
function plain(written: string): string {
  const path = written.replaceAll(sep, "/");
  const root = (sep === "/" ? /^\// : /^\/{1,2}/).exec(path)?.[0] ?? "";
  return (
    root +
    path
      .split("/")
      .filter((part) => part !== "" && part !== ".")
      .join("/")
  );
}

function withPrefixReplaced(path: string, from: string, to: string): string | undefined {
  if (from !== "" && path === from) return to;
  const prefix = asFolder(from);
  const rest = path.slice(prefix.length);
  return path.startsWith(prefix) && !isAbsolute(rest) && !rest.split("/").includes("..")
    ? asFolder(to) + rest
    : undefined;
}

function asFolder(path: string): string {
  return path === "" || path.endsWith("/") ? path : `${path}/`;
}

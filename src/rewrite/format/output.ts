// Where `--output` sends the formatted files.
import { existsSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import { realLocation } from "../../system/disk-paths.js";
import { quietly } from "../../system/errors.js";
import { Failure } from "../../system/failure.js";
import type { OutputFile } from "../../system/output/replace.js";
import { parseReferenceOptions } from "../../system/references/options.js";
import { contentOf, type FormatTarget, type FormattedTarget } from "./targets.js";

export interface FormatOutput {
  readonly path: string;
  /** One file takes all the text. A folder takes each file under its import path. */
  readonly isFolder: boolean;
}

const DEVICE = /^\/dev\/(null|stdout|stderr)$|^nul$/i;

/** Nothing for standard output. */
export function parseOutput(written: string, cwd: string): FormatOutput | undefined {
  const [path = "", options] = written.split(/#(.*)/s);
  const failure = (cause: string): Failure => new Failure(`cannot use the output "${written}": ${cause}`);
  const format = parseReferenceOptions(options, ["format"], failure).get("format");
  if (path === "") throw failure("it has no path");
  if (format !== undefined && format !== "dir" && format !== "protofile")
    throw failure("the format must be dir or protofile");
  if (path === "-") return undefined;
  if (format !== undefined) return { path, isFolder: format === "dir" };
  const isProtoFile =
    path.endsWith(".proto") && !statSync(resolve(cwd, path), { throwIfNoEntry: false })?.isDirectory();
  return { path, isFolder: !isProtoFile && !DEVICE.test(path) };
}

/** The output may be one of the inputs, which must then be as it was read. */
export function outputFiles(output: FormatOutput, files: readonly FormattedTarget[], cwd: string): OutputFile[] {
  const placeOf = (path: string): string | undefined => quietly(() => realLocation(resolve(cwd, path)));
  let inputs: Map<string | undefined, FormatTarget> | undefined;
  return laidOut(output, files).map((file) => {
    if (!existsSync(resolve(cwd, file.path))) return file;
    inputs ??= new Map(files.flatMap(({ target }) => (target.isOnDisk ? [[placeOf(target.displayPath), target]] : [])));
    return { ...file, asRead: inputs.get(placeOf(file.path))?.read() };
  });
}

function laidOut({ path, isFolder }: FormatOutput, files: readonly FormattedTarget[]): OutputFile[] {
  if (!isFolder) return [{ path, content: Buffer.concat(files.map(contentOf)) }];
  const sources = new Map<string, string>();
  return files.map((file) => {
    const { target } = file;
    const destination = join(path, target.path);
    const rival = sources.get(destination);
    if (rival) throw new Failure(`${rival} and ${target.displayPath} would both be written to ${destination}`);
    sources.set(destination, target.displayPath);
    return { path: destination, content: contentOf(file) };
  });
}

// Where `--output` sends the formatted files.
import { statSync } from "node:fs";
import { join, resolve } from "node:path";
import { parseReferenceOptions } from "../input/reference-options.js";
import type { OutputFile } from "../output/replace.js";
import { Failure } from "../source/failure.js";
import type { FormattedTarget } from "./targets.js";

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

export function outputFiles({ path, isFolder }: FormatOutput, files: readonly FormattedTarget[]): OutputFile[] {
  if (!isFolder) return [{ path, content: Buffer.concat(files.map(({ content }) => content)) }];
  const sources = new Map<string, string>();
  return files.map(({ target, content }) => {
    const destination = join(path, target.path);
    const rival = sources.get(destination);
    if (rival) throw new Failure(`${rival} and ${target.displayPath} would both be written to ${destination}`);
    sources.set(destination, target.displayPath);
    return { path: destination, content };
  });
}

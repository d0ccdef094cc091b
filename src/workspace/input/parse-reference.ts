import { parseModuleReference } from "../../config/module-name.js";
import { blamedOn, Failure } from "../../system/failure.js";
import { withoutCredentials } from "../../system/net/redact.js";
import { cleanPath } from "../../system/paths.js";
import { type Format, formatOf } from "../../system/references/format.js";
import { parseReferenceOptions, splitReference } from "../../system/references/options.js";
import type { GitReference, Reference } from "./reference.js";

type Options = ReadonlyMap<string, string>;

const IMAGE_KEYS = ["compression", "use_proto_names", "use_enum_numbers"];
const KEYS: Readonly<Record<Format, readonly string[]>> = {
  dir: [],
  protofile: [],
  mod: [],
  git: ["branch", "commit", "tag", "ref", "depth", "recurse_submodules", "subdir"],
  tar: ["compression", "strip_components", "subdir"],
  zip: ["strip_components", "subdir"],
  binpb: IMAGE_KEYS,
  json: IMAGE_KEYS,
  txtpb: IMAGE_KEYS,
  yaml: IMAGE_KEYS,
};
/** buf takes these with every format, and ignores them where they mean nothing. */
const COMMON_KEYS = ["format", "include_package_files", "filter"];
const ALL_KEYS = [...new Set([...COMMON_KEYS, ...Object.values(KEYS).flat()])];

export function parseReference(text: string | Reference): Reference {
  if (typeof text !== "string") return text;
  return naming(text, () => {
    const invalid = (cause: string): Failure => new Failure(cause);
    const [path, optionText] = splitReference(text, invalid);
    // What follows would be read, and quoted, as options.
    if (/^https?:\/\/[^/@]*#[^/]*@/.test(text)) throw new Failure('write a "#" in a password as %23');
    return referenceTo(path, parseReferenceOptions(optionText, ALL_KEYS, invalid));
  });
}

/** For a path and options that were never one text, and so may hold any character. */
export function referenceFrom(path: string, options: Options): Reference {
  return naming(path, () => referenceTo(path, options));
}

function naming(text: string, parse: () => Reference): Reference {
  try {
    return parse();
  } catch (error) {
    throw blamedOn(`cannot use the input "${withoutCredentials(text)}"`, error);
  }
}

function referenceTo(written: string, options: Options): Reference {
  const { format, compression } = formatOf(written, options);
  const stray = [...options.keys()].find((key) => !COMMON_KEYS.includes(key) && !KEYS[format].includes(key));
  if (stray !== undefined) throw new Failure(`option "${stray}" does not apply to the format ${format}`);
  const includePackageFiles = booleanOption(options, "include_package_files");
  switch (format) {
    case "dir":
      return { format, path: pathOf(written, format, []) };
    case "protofile":
      return { format, path: pathOf(written, format, []), includePackageFiles };
    case "mod": {
      const module = parseModuleReference(written);
      if (!module) throw new Failure("a module must be written registry/owner/name or registry/owner/name:ref");
      return { format, path: written, module };
    }
    case "git":
      return gitReference(pathOf(written, format, ["file", "http", "https", "ssh", "git"]), options);
    case "tar":
    case "zip": {
      const stripComponents = countOption(options, "strip_components", 0) ?? 0;
      return { format, path: streamPath(written, format), compression, stripComponents, subdir: subdirOf(options) };
    }
    default:
      return { format: "image", path: streamPath(written, format), compression, encoding: format };
  }
}

function gitReference(path: string, options: Options): GitReference {
  const [branch, ref] = [options.get("branch"), options.get("ref")];
  const commitOrTag = options.get("commit") ?? options.get("tag");
  if (["branch", "commit", "tag"].filter((key) => options.has(key)).length > 1) {
    throw new Failure('give only one of "branch", "commit" and "tag"');
  }
  if (ref !== undefined && commitOrTag !== undefined) throw new Failure('"ref" cannot go with "commit" or "tag"');
  return {
    format: "git",
    path,
    branch,
    commitOrTag,
    ref,
    depth: countOption(options, "depth", 1) ?? (ref === undefined ? 1 : 50),
    filter: options.get("filter"),
    recurseSubmodules: booleanOption(options, "recurse_submodules"),
    subdir: subdirOf(options),
  };
}

function streamPath(written: string, format: Format): string {
  if (written === "-" || written === "/dev/stdin") return "-";
  return pathOf(written.replace(/^file:\/\//, ""), format, ["http", "https"]);
}

function pathOf(written: string, format: Format, schemes: readonly string[]): string {
  if (written === "-") throw new Failure(`the format ${format} cannot be read from standard input`);
  const scheme = /^([a-z][a-z0-9+]+):\/\//i.exec(written)?.[1];
  if (scheme === undefined || schemes.includes(scheme)) return written;
  const hint = format === "dir" ? '; end it in .git, .tar.gz, .zip or .binpb, or add "#format=..."' : "";
  throw new Failure(`the format ${format} cannot be read over ${scheme}${hint}`);
}

function subdirOf(options: Options): string {
  const subdir = cleanPath(options.get("subdir") ?? ".");
  if (subdir === undefined) throw new Failure('option "subdir" must be a relative path that stays inside the input');
  return subdir;
}

function booleanOption(options: Options, key: string): boolean {
  const value = options.get(key) ?? "false";
  if (value !== "true" && value !== "false") throw new Failure(`option "${key}" must be true or false`);
  return value === "true";
}

function countOption(options: Options, key: string, least: number): number | undefined {
  const value = options.get(key);
  if (value === undefined) return undefined;
  if (!/^\d{1,10}$/.test(value) || Number(value) < least) {
    throw new Failure(`option "${key}" must be a whole number, ${least} or more`);
  }
  return Number(value);
}

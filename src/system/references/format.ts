// The format and compression that a reference names, or that its path implies.
import { Failure } from "../failure.js";
import { didYouMean } from "../util/nearest.js";

export const IMAGE_FORMATS = ["binpb", "json", "txtpb", "yaml"] as const;
const FORMATS = ["dir", "protofile", "git", "tar", "zip", "mod", ...IMAGE_FORMATS] as const;
export const COMPRESSIONS = ["none", "gzip", "zstd"] as const;

export type ImageFormat = (typeof IMAGE_FORMATS)[number];
export type Format = (typeof FORMATS)[number];
export type Compression = (typeof COMPRESSIONS)[number];
type Guess = readonly [Format | undefined, Compression?];

/** Names that earlier versions of buf used, and that it still accepts. */
const LEGACY_FORMATS = new Map<string, Guess>([
  ["bin", ["binpb"]],
  ["bingz", ["binpb", "gzip"]],
  ["jsongz", ["json", "gzip"]],
  ["targz", ["tar", "gzip"]],
]);
const COMPRESSIBLE_EXTENSIONS = new Map<string, Format>([
  ...IMAGE_FORMATS.map((format) => [format, format] as const),
  ["bin", "binpb"],
  ["tar", "tar"],
]);
const OTHER_EXTENSIONS = new Map<string, Guess>([
  ["tgz", ["tar", "gzip"]],
  ["zip", ["zip"]],
  ["git", ["git"]],
  ["proto", ["protofile"]],
]);
const DEVICES = ["-", "/dev/stdin", "/dev/null"];

export function formatOf(
  path: string,
  options: ReadonlyMap<string, string>,
): { readonly format: Format; readonly compression: Compression } {
  const [byPath, compressionByPath] = guessFromPath(path);
  const name = options.get("format") ?? byPath;
  if (name === undefined) {
    throw new Failure('the name does not say what is compressed; add "#format=tar", "#format=binpb" or the like');
  }
  const [format = choose("format", name, FORMATS), compressionByName] = LEGACY_FORMATS.get(name) ?? [];
  const compression = options.get("compression") ?? compressionByPath ?? compressionByName ?? "none";
  return { format, compression: choose("compression", compression, COMPRESSIONS) };
}

function guessFromPath(path: string): Guess {
  if (DEVICES.includes(path)) return ["binpb"];
  const withoutQuery = /^https?:\/\//.test(path) ? path.replace(/\?.*/s, "") : path;
  const [last = "", beforeLast = ""] = withoutQuery.split(".").slice(1).reverse();
  if (last === "gz" || last === "zst")
    return [COMPRESSIBLE_EXTENSIONS.get(beforeLast), last === "gz" ? "gzip" : "zstd"];
  return OTHER_EXTENSIONS.get(last) ?? [COMPRESSIBLE_EXTENSIONS.get(last) ?? "dir"];
}

/** The value of an option that has a fixed set of them. */
export function choose<T extends string>(what: string, given: string, choices: readonly T[]): T {
  const chosen = choices.find((choice) => choice === given);
  if (chosen !== undefined) return chosen;
  throw new Failure(`the ${what} "${given}" is not one of ${choices.join(", ")}${didYouMean(given, choices)}`);
}

import { Failure } from "../system/failure.js";
import {
  COMPRESSIONS,
  type Compression,
  choose,
  IMAGE_FORMATS,
  type ImageFormat,
} from "../system/references/format.js";

/** How an image is stored. */
export interface ImageEncoding {
  readonly format: ImageFormat;
  readonly compression: Compression;
  /** In JSON and YAML: `type_name` for `typeName`. */
  readonly useProtoNames: boolean;
  /** In JSON and YAML: `1` for `LABEL_OPTIONAL`. */
  readonly useEnumNumbers: boolean;
}

/** Names that earlier versions of buf used, and that it still accepts. */
const LEGACY_FORMATS: ReadonlyMap<string, readonly [ImageFormat, Compression?]> = new Map([
  ["bin", ["binpb"]],
  ["bingz", ["binpb", "gzip"]],
  ["jsongz", ["json", "gzip"]],
]);
const COMPRESSED_EXTENSIONS: ReadonlyMap<string, Compression> = new Map([
  ["gz", "gzip"],
  ["zst", "zstd"],
]);

export const ENCODING_OPTIONS = ["format", "compression", "use_proto_names", "use_enum_numbers"];

/** The encoding that a path's extensions and the options after its `#` ask for. With neither, it is `fallback`. */
export function imageEncodingOf(
  path: string,
  options: ReadonlyMap<string, string>,
  fallback: ImageFormat = "binpb",
): ImageEncoding {
  const [last = "", beforeLast = ""] = path.split(".").slice(1).reverse();
  const byExtension = COMPRESSED_EXTENSIONS.get(last);
  const extension = byExtension ? beforeLast : last;
  const name =
    options.get("format") ?? (extension === "bin" ? "binpb" : IMAGE_FORMATS.find((known) => known === extension));
  if (name === undefined && byExtension) {
    throw new Failure(`no format comes before ".${last}"; end the name in ".binpb.${last}" or add "#format=binpb"`);
  }
  const [format, byName] = LEGACY_FORMATS.get(name ?? "") ?? [choose("format", name ?? fallback, IMAGE_FORMATS)];
  return {
    format,
    compression: choose("compression", options.get("compression") ?? byExtension ?? byName ?? "none", COMPRESSIONS),
    useProtoNames: isSwitchedOn("use_proto_names", options, format),
    useEnumNumbers: isSwitchedOn("use_enum_numbers", options, format),
  };
}

function isSwitchedOn(key: string, options: ReadonlyMap<string, string>, format: ImageFormat): boolean {
  const value = options.get(key);
  if (value === undefined) return false;
  if (format !== "json" && format !== "yaml") throw new Failure(`"${key}" applies to json and yaml, not to ${format}`);
  return choose(`${key} value`, value, ["true", "false"]) === "true";
}

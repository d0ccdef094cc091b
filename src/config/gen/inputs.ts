import type { Setting } from "../setting.js";
import type { GenInput } from "./gen-config.js";

/** The keys that every kind has. The others are the kind itself and its options. */
export interface InputKeys {
  readonly paths?: readonly string[];
  readonly exclude_paths?: readonly string[];
  readonly types?: readonly string[];
  readonly exclude_types?: readonly string[];
  readonly [other: string]: unknown;
}

const KINDS: readonly { readonly key: string; readonly format: string; readonly options: readonly string[] }[] = [
  { key: "directory", format: "dir", options: [] },
  { key: "proto_file", format: "protofile", options: ["include_package_files"] },
  { key: "module", format: "mod", options: [] },
  {
    key: "git_repo",
    format: "git",
    options: ["branch", "tag", "commit", "ref", "depth", "recurse_submodules", "subdir"],
  },
  { key: "tarball", format: "tar", options: ["compression", "strip_components", "subdir"] },
  { key: "zip_archive", format: "zip", options: ["strip_components", "subdir"] },
  { key: "binary_image", format: "binpb", options: ["compression"] },
  { key: "json_image", format: "json", options: ["compression"] },
  { key: "text_image", format: "txtpb", options: ["compression"] },
  { key: "yaml_image", format: "yaml", options: ["compression"] },
];

export function readInput(entry: Setting<InputKeys>): GenInput {
  const {
    paths = [],
    exclude_paths: excludePaths = [],
    types = [],
    exclude_types: excludeTypes = [],
    ...keys
  } = entry.value;
  const [kind, another] = KINDS.filter(({ key }) => key in keys);
  if (!kind || another) throw entry.failure(`an input needs exactly one of ${KINDS.map(({ key }) => key).join(", ")}`);
  const location = keys[kind.key];
  if (location === "") throw entry.get(kind.key).failure(`"${kind.key}" is empty`);
  const stray = Object.keys(keys).find((key) => key !== kind.key && !kind.options.includes(key));
  if (stray) throw entry.get(stray).failure(`"${stray}" does not apply to "${kind.key}"`);
  if ("commit" in keys && "tag" in keys) throw entry.failure('an input takes "commit" or "tag", not both');

  const options = kind.options
    .filter((key) => (keys[key] ?? "") !== "")
    .map((key): [string, string] => [key, String(keys[key])]);
  return {
    reference: { location: String(location), options: new Map([["format", kind.format], ...options]) },
    paths,
    excludePaths,
    types,
    excludeTypes,
  };
}

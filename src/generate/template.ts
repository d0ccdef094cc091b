// The parts of buf.gen.yaml that generation needs. It is not checked against a schema, so unknown keys pass.
import { configFromFlag } from "../config/config-flag.js";
import { parseDocument } from "../config/yaml-document.js";
import { Failure } from "../source/failure.js";
import type { Command } from "./plugins/run-program.js";

export interface GenConfig {
  readonly clean: boolean;
  readonly plugins: readonly GenPlugin[];
  readonly inputs: readonly GenInput[];
  /** Those of a v1 template, for any input. */
  readonly types: readonly string[];
}

interface Filtered {
  readonly types: readonly string[];
  readonly excludeTypes: readonly string[];
}

export interface GenInput extends Filtered {
  readonly reference: string;
  readonly paths: readonly string[];
  readonly excludePaths: readonly string[];
}

export type GenPlugin = PluginSource &
  Filtered & {
    readonly name: string;
    readonly out: string;
    readonly options: readonly string[];
    readonly protocPath: Command | undefined;
    readonly strategy: "directory" | "all";
    readonly includeImports: boolean;
    readonly includeWkt: boolean;
  };

/** `named` is protoc-gen-NAME if there is one, or else protoc's generator of that name. */
type PluginSource =
  { readonly kind: "local"; readonly command: Command } | { readonly kind: "protoc" | "named" | "remote" };
type Section = Readonly<Record<string, unknown>>;

const INPUT_FORMATS = new Map([
  ["directory", "dir"],
  ["proto_file", "protofile"],
  ["git_repo", "git"],
  ["tarball", "tar"],
  ["zip_archive", "zip"],
  ["binary_image", "binpb"],
  ["json_image", "json"],
  ["text_image", "txtpb"],
  ["yaml_image", "yaml"],
  ["module", "mod"],
]);
const SELECTION_KEYS = ["paths", "exclude_paths", "types", "exclude_types"];

export function loadTemplate(flag: string | undefined, cwd: string): GenConfig {
  const source = configFromFlag("--template", flag ?? "buf.gen.yaml", cwd);
  const fail = (cause: string): never => {
    throw new Failure(`${source.displayPath}: ${cause}`);
  };
  const { document, error } = parseDocument(source.text);
  if (error) fail(error.message);
  const top = section(document?.toJS());
  if (!["v1beta1", "v1", "v2"].includes(String(top.version))) fail('"version" must be v1beta1, v1 or v2');
  if (top.managed === true || section(top.managed).enabled) fail("managed mode is not supported");
  const plugins = list(top.plugins).map((entry) => readPlugin(section(entry), fail));
  if (plugins.length === 0) fail('"plugins" must list at least one plugin');
  const inputs = list(top.inputs).map((entry) => readInput(section(entry), fail));
  return { clean: top.clean === true, plugins, inputs, types: texts(section(top.types).include) };
}

function readPlugin(entry: Section, fail: (cause: string) => never): GenPlugin {
  const command = commandOf(entry.local ?? entry.path);
  const [name = command?.join(" ")] = texts(entry.remote ?? entry.protoc_builtin ?? entry.plugin ?? entry.name);
  const [out] = texts(entry.out);
  const strategy = entry.strategy ?? "directory";
  if (!name) return fail('a plugin needs "local", "protoc_builtin" or "remote"; before v2, "name"');
  if (!out) return fail(`the plugin ${name} needs "out"`);
  if (strategy !== "directory" && strategy !== "all") return fail('"strategy" must be directory or all');
  const byName = entry.protoc_builtin || entry.protoc_path ? "protoc" : "named";
  return {
    ...(command ? { kind: "local", command } : { kind: entry.remote || name.includes("/") ? "remote" : byName }),
    ...readFilter(entry),
    name,
    out,
    options: texts(entry.opt),
    protocPath: commandOf(entry.protoc_path),
    strategy,
    includeImports: entry.include_imports === true,
    includeWkt: entry.include_wkt === true,
  };
}

function readInput(entry: Section, fail: (cause: string) => never): GenInput {
  const kind = Object.keys(entry).find((key) => INPUT_FORMATS.has(key));
  if (!kind) return fail(`an input needs one of ${[...INPUT_FORMATS.keys()].join(", ")}`);
  const options = Object.entries(entry)
    .filter(([key]) => key !== kind && !SELECTION_KEYS.includes(key))
    .map(([key, value]) => `,${key}=${value}`);
  const reference = `${entry[kind]}#format=${INPUT_FORMATS.get(kind)}${options.join("")}`;
  return { reference, paths: texts(entry.paths), excludePaths: texts(entry.exclude_paths), ...readFilter(entry) };
}

function readFilter(entry: Section): Filtered {
  return { types: texts(entry.types), excludeTypes: texts(entry.exclude_types) };
}

function commandOf(value: unknown): Command | undefined {
  const [program, ...args] = texts(value);
  return program ? [program, ...args] : undefined;
}

const section = (value: unknown): Section => (typeof value === "object" && value !== null ? (value as Section) : {});
const list = (value: unknown): unknown[] => [value ?? []].flat();
const texts = (value: unknown): string[] => list(value).map(String);

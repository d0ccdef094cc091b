// protoc's command line. Its flags are open-ended (`--NAME_out`), so no declared parser can read it.
import { readFileSync } from "node:fs";
import { basename, delimiter, resolve } from "node:path";
import { PROTOC_BUILTINS } from "../../config/gen/plugins.js";
import { attempt } from "../../system/errors.js";
import { Failure } from "../../system/failure.js";
import { groupBy } from "../../system/util/group-by.js";

/** The protoc whose bytes Strop writes is 36.2. Plugins are told the major version of its C++ library too. */
export const PROTOC_VERSION = { major: 7, minor: 36, patch: 2 } as const;

export interface ProtocArguments {
  readonly inputs: readonly string[];
  readonly importPaths: readonly string[];
  readonly generators: readonly Generator[];
  /** Programs by their names, such as `protoc-gen-es`. */
  readonly plugins: ReadonlyMap<string, string>;
  readonly switches: ReadonlySet<Switch>;
  readonly values: Readonly<Partial<Record<Valued, string>>>;
}

export interface Generator {
  /** Like `es`, for `--es_out`. */
  readonly name: string;
  readonly parameter: string;
  readonly out: string;
}

const SWITCHES = [
  "help",
  "version",
  "include_imports",
  "include_source_info",
  "retain_options",
  "decode_raw",
  "deterministic_output",
  "fatal_warnings",
  "experimental_allow_proto3_optional",
] as const;
const VALUED = [
  "descriptor_set_out",
  "descriptor_set_in",
  "dependency_out",
  "encode",
  "decode",
  "error_format",
  "direct_dependencies",
  "direct_dependencies_violation_msg",
] as const;
type Switch = (typeof SWITCHES)[number];
type Valued = (typeof VALUED)[number];

const SHORT: Readonly<Record<string, string>> = { "-I": "--proto_path", "-o": "--descriptor_set_out", "-h": "--help" };
const REPEATABLE = /^(proto_path|plugin|error_format|.+_opt|.+_out)$/;
/** They look like a generator's flag, and are not. */
const UNSUPPORTED = /^edition_defaults_out$/;

export function parseProtocArguments(args: readonly string[], cwd: string): ProtocArguments {
  const { inputs, flags } = splitArguments(
    args.flatMap((arg) => (arg.startsWith("@") ? linesOf(arg.slice(1), cwd) : arg)),
  );
  const byName = groupBy(flags, ({ name }) => [name]);
  const all = (name: string): string[] => byName.get(name)?.map(({ value }) => value) ?? [];
  const generators = flags.flatMap(({ name, value }) =>
    name.endsWith("_out") && !isAmong(VALUED, name) ? generatorOf(name.slice(0, -4), value, all) : [],
  );
  const plugins = new Map(all("plugin").map(pluginOf));
  const isKnown = (name: string): boolean =>
    isBuiltIn(name) || plugins.has(`protoc-gen-${name}`) || generators.some((each) => each.name === name);
  for (const [name, given] of byName) {
    const isSingle = isAmong([...VALUED, ...SWITCHES], name) && !/^(error_format|experimental_.*)$/.test(name);
    if (isSingle && given.length > 1) throw new Failure(`--${name} is given more than once`);
    if (name.endsWith("_opt") && !isKnown(name.slice(0, -4))) {
      throw new Failure(`--${name} needs --${name.slice(0, -4)}_out`);
    }
  }
  return {
    inputs,
    importPaths: all("proto_path").flatMap(splitList),
    generators,
    plugins,
    switches: new Set(SWITCHES.filter((name) => byName.has(name))),
    values: Object.fromEntries(VALUED.flatMap((name) => all(name).map((value) => [name, value]))),
  };
}

/** protoc has had no JavaScript generator since 21. */
export function isBuiltIn(name: string): boolean {
  return PROTOC_BUILTINS.has(name) && name !== "js";
}

/** A list of paths, as in PATH. */
export function splitList(list: string): string[] {
  return list.split(delimiter).filter((item) => item !== "");
}

function linesOf(path: string, cwd: string): string[] {
  const lines = attempt("read", path, () => readFileSync(resolve(cwd, path), "utf8")).split(/\r?\n/);
  return lines.at(-1) === "" ? lines.slice(0, -1) : lines;
}

function splitArguments(args: readonly string[]): { inputs: string[]; flags: { name: string; value: string }[] } {
  const inputs: string[] = [];
  const flags: { name: string; value: string }[] = [];
  for (let index = 0; index < args.length; index++) {
    const arg = args[index] as string;
    const [, long, longValue, short, shortValue] = /^(?:(--[^=]*)(?:=(.*))?|(-.)(.+)?)$/s.exec(arg) ?? [];
    const written = long ?? short;
    if (written === undefined) {
      if (arg === "") throw new Failure("an argument is empty; a variable in the command may not be set");
      inputs.push(arg);
      continue;
    }
    const name = (long ?? SHORT[written] ?? "").slice(2);
    const isSwitch = isAmong(SWITCHES, name);
    if (UNSUPPORTED.test(name) || !(isSwitch || isAmong(VALUED, name) || REPEATABLE.test(name))) {
      throw new Failure(`the flag ${written} is not supported`);
    }
    const attached = longValue ?? shortValue;
    const value = attached ?? (isSwitch ? "" : args[++index]);
    if (value === undefined || (attached === undefined && value.startsWith("-"))) {
      throw new Failure(`${written} needs a value`);
    }
    if (value === "" && /^(descriptor_set_(in|out)|dependency_out|(en|de)code)$/.test(name)) {
      throw new Failure(`${written} needs a value`);
    }
    flags.push({ name, value });
  }
  return { inputs, flags };
}

function generatorOf(name: string, value: string, all: (flag: string) => string[]): Generator {
  const isDrive = process.platform === "win32" && /^[a-z]:[\\/][^:]*$/i.test(value);
  const colon = isDrive ? -1 : value.indexOf(":");
  const options = all(`${name}_opt`).join(",").replace(/^,+/, "");
  const parameter = [value.slice(0, Math.max(colon, 0)), options].filter((part) => part !== "").join(",");
  if (value === "") throw new Failure(`--${name}_out needs a folder; a variable in the command may not be set`);
  return { name, parameter, out: value.slice(colon + 1) };
}

function pluginOf(value: string): [name: string, program: string] {
  const equals = value.indexOf("=");
  return equals < 0 ? [basename(value), value] : [value.slice(0, equals), value.slice(equals + 1)];
}

function isAmong(names: readonly string[], name: string): boolean {
  return names.includes(name);
}

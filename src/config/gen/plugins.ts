import type { ConfigVersion } from "../module-config.js";
import type { Setting } from "../setting.js";
import type { Command, GenPlugin, PluginSource } from "./gen-config.js";

type OneOrMany = string | readonly string[];

/** The keys of a plugin, over all versions. */
export interface PluginKeys {
  readonly local?: OneOrMany;
  readonly protoc_builtin?: string;
  readonly remote?: string;
  readonly plugin?: string;
  readonly name?: string;
  readonly path?: OneOrMany;
  readonly protoc_path?: OneOrMany;
  readonly revision?: number;
  readonly out: string;
  readonly opt?: OneOrMany;
  readonly strategy?: "directory" | "all" | "";
  readonly include_imports?: boolean;
  readonly include_wkt?: boolean;
  readonly types?: readonly string[];
  readonly exclude_types?: readonly string[];
}

type Entry = Setting<PluginKeys>;
type NamedSource = PluginSource & { readonly name: string };

/** The generators inside protoc. */
export const PROTOC_BUILTINS: ReadonlySet<string> = new Set(
  "cpp csharp java js kotlin objc php pyi python rbs ruby rust".split(" "),
);

const V2_KINDS = ["local", "protoc_builtin", "remote"] as const;
export const REMOTE_NAME = /^([^/.][^/]*)\/([^/]+)\/([^/:]+)(?::([^/]*))?$/;
export const PLUGIN_VERSION = /^v\d+(\.\d+(\.\d+(-[\w.-]+)?(\+[\w.-]+)?)?)?$/;

export function readPlugin(entry: Entry, version: ConfigVersion): GenPlugin {
  const keys = entry.value;
  if (keys.out === "") throw entry.get("out").failure('"out" must name a folder or an archive');
  if (keys.include_wkt && !keys.include_imports) {
    throw entry.get("include_wkt").failure('"include_wkt" needs "include_imports"');
  }
  return {
    ...(version === "v2" ? readSource(entry) : readOldSource(entry, version)),
    out: keys.out,
    options: [keys.opt || []].flat(),
    strategy: keys.strategy || undefined,
    includeImports: keys.include_imports ?? false,
    includeWkt: keys.include_wkt ?? false,
    types: keys.types ?? [],
    excludeTypes: keys.exclude_types ?? [],
  };
}

function readSource(entry: Entry): NamedSource {
  const keys = entry.value;
  const [kind, another] = V2_KINDS.filter((key) => keys[key] !== undefined);
  if (!kind || another) throw entry.failure('a plugin needs exactly one of "local", "protoc_builtin" and "remote"');
  const command = commandOf(keys[kind]);
  if (!command) throw entry.get(kind).failure(`"${kind}" must name a plugin`);
  const name = command.join(" ");
  if (kind === "remote") return readRemote(entry, entry.get(kind));
  refuseKeys(entry, kind, kind === "local" ? ["revision", "protoc_path"] : ["revision"]);
  return kind === "local" ? { kind, name, command } : { kind: "named", name, protocPath: commandOf(keys.protoc_path) };
}

function readOldSource(entry: Entry, version: ConfigVersion): NamedSource {
  const keys = entry.value;
  const name = keys.plugin || keys.name;
  if (!name || (keys.plugin && keys.name)) {
    throw entry.failure(`a plugin needs ${version === "v1" ? 'either "plugin" or "name"' : 'a "name"'}`);
  }
  if (version === "v1" && REMOTE_NAME.test(name)) {
    if (keys.name) throw entry.get("name").failure('a remote plugin is given as "plugin", not "name"');
    return readRemote(entry, entry.get("plugin"));
  }
  const command = commandOf(keys.path);
  return command ? { kind: "local", name, command } : { kind: "named", name, protocPath: commandOf(keys.protoc_path) };
}

function readRemote(entry: Entry, setting: Setting<string | undefined>): NamedSource {
  const { value: written = "" } = setting;
  const [, registry, owner, name, version] = REMOTE_NAME.exec(written) ?? [];
  if (!registry || !owner || !name) {
    throw setting.failure(
      `the plugin "${written}" must have the form registry/owner/name or registry/owner/name:version`,
    );
  }
  if (version !== undefined && !PLUGIN_VERSION.test(version)) {
    throw setting.failure(`the version "${version}" of a remote plugin must be like v1.2.3`);
  }
  refuseKeys(entry, "remote", ["path", "protoc_path", "strategy"]);
  const revision = entry.value.revision ?? 0;
  return { kind: "remote", name: written, remote: { registry, owner, name, version, revision } };
}

function refuseKeys(entry: Entry, kind: string, keys: readonly (keyof PluginKeys)[]): void {
  const given = keys.find((key) => (entry.value[key] ?? "") !== "");
  if (given) throw entry.get(given).failure(`a ${kind} plugin cannot have "${given}"`);
}

export function commandOf(value: OneOrMany | undefined): Command | undefined {
  const [program, ...args] = [value ?? []].flat();
  return program ? [program, ...args] : undefined;
}

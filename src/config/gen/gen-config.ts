// What a buf.gen.yaml of any version comes to.
import type { ConfigVersion, ModuleName } from "../module-config.js";
import type { ManagedOption } from "./managed-options.js";

export interface GenConfig {
  readonly version: ConfigVersion;
  readonly clean: boolean;
  readonly managed: ManagedConfig;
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
  /** The command line's text, or an entry's location with what would follow a `#` there, such as `format`. */
  readonly reference: string | { readonly location: string; readonly options: ReadonlyMap<string, string> };
  readonly paths: readonly string[];
  readonly excludePaths: readonly string[];
}

export type GenPlugin = PluginSource &
  Filtered & {
    /** What messages call it. */
    readonly name: string;
    readonly out: string;
    readonly options: readonly string[];
    /** Absent when the template gives none, as it cannot for a remote plugin. */
    readonly strategy: "directory" | "all" | undefined;
    readonly includeImports: boolean;
    readonly includeWkt: boolean;
  };

export type RemoteGenPlugin = GenPlugin & { readonly kind: "remote" };

export type Command = readonly [program: string, ...args: string[]];

export type PluginSource = LocalSource | { readonly kind: "remote"; readonly remote: RemotePlugin };

export type LocalSource =
  | { readonly kind: "local"; readonly command: Command }
  /** protoc-gen-NAME if there is one, or else protoc's generator of that name. */
  | { readonly kind: "named"; readonly protocPath: Command | undefined };

export interface RemotePlugin extends ModuleName {
  /** Absent for the latest. */
  readonly version: string | undefined;
  /** 0 for the latest. */
  readonly revision: number;
}

export interface ManagedConfig {
  readonly enabled: boolean;
  readonly disable: readonly ManagedRule[];
  readonly override: readonly OverrideRule[];
}

/** What is absent matches everything. */
export interface ManagedRule {
  readonly option?: ManagedOption | undefined;
  /** `registry/owner/name`. */
  readonly module?: string | undefined;
  /** The import path of a file or a folder. */
  readonly path?: string | undefined;
  /** A full name. */
  readonly field?: string | undefined;
  /** Before v2: the keys of the setting that the rule comes from, within its section. */
  readonly origin?: readonly string[];
}

export interface OverrideRule extends ManagedRule {
  readonly option: ManagedOption;
  /** An enum's value goes by its name. */
  readonly value: string | boolean;
}

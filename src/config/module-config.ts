// The one shape that every version of buf.yaml is read into.

export type ConfigVersion = "v1beta1" | "v1" | "v2";

/** Which rules run, and where. Paths use forward slashes and are relative to the module, like import paths. */
export interface CheckConfig {
  /** Decides which rules and categories exist, and the defaults. */
  readonly version: ConfigVersion;
  /** True when the config ignores the whole module. */
  readonly isDisabled: boolean;
  readonly use: readonly RuleReference[];
  readonly except: readonly RuleReference[];
  readonly ignore: readonly string[];
  readonly ignoreOnly: readonly { readonly rule: RuleReference; readonly paths: readonly string[] }[];
  readonly disableBuiltin: boolean;
  /** The policy that these settings come from, as buf.yaml names it. */
  readonly policy?: string;
}

/** A rule or category ID as written. */
export interface RuleReference {
  readonly id: string;
  /** Where it was written, like `buf.yaml:3:7`, to begin a message with. */
  readonly place: string;
}

export interface LintConfig extends CheckConfig {
  readonly enumZeroValueSuffix: string;
  readonly serviceSuffix: string;
  readonly rpcAllowSameRequestResponse: boolean;
  readonly rpcAllowGoogleProtobufEmptyRequests: boolean;
  readonly rpcAllowGoogleProtobufEmptyResponses: boolean;
  readonly allowCommentIgnores: boolean;
}

export interface BreakingConfig extends CheckConfig {
  readonly ignoreUnstablePackages: boolean;
}

/** What a module, or a policy, says about the checks. */
export interface CheckSettings {
  readonly lint: LintConfig;
  readonly breaking: BreakingConfig;
}

/** A buf.yaml of any version. One before v2 has a single module, at ".". */
export interface BufConfig {
  readonly version: ConfigVersion;
  /** Ordered by path. */
  readonly modules: readonly ModuleConfig[];
  /** The sections outside `modules`, with their paths as written. They govern an image. */
  readonly topLevel: CheckSettings;
  readonly deps: readonly Dependency[];
  readonly plugins: readonly PluginConfig[];
  readonly policies: readonly PolicyConfig[];
}

export interface ModuleConfig {
  /** The module's folder, relative to the config. */
  readonly path: string;
  readonly name: ModuleName | undefined;
  /** The folders that import paths start from. These three are relative to the module; only v1beta1 has roots but ".". */
  readonly roots: readonly string[];
  /** Empty when every folder is included. */
  readonly includes: readonly string[];
  readonly excludes: readonly string[];
  readonly lint: LintConfig;
  readonly breaking: BreakingConfig;
}

export interface ModuleName {
  readonly registry: string;
  readonly owner: string;
  readonly name: string;
}

export interface ModuleReference extends ModuleName {
  /** A label or commit. */
  readonly ref: string | undefined;
}

export interface Dependency extends ModuleReference {
  readonly place: string;
}

export interface PluginConfig {
  /** The program, Wasm file or registry reference, then its arguments. */
  readonly command: readonly string[];
  /** Set in a policy from a registry, whose plugins must never be taken for files on this machine. */
  readonly published?: ModuleReference;
  /** Integers are bigints. */
  readonly options: ReadonlyMap<string, unknown>;
  readonly place: string;
}

/** Its paths are import paths, and apply in every module. */
export interface PolicyConfig extends Pick<CheckConfig, "ignore" | "ignoreOnly"> {
  /** A file or a registry reference. */
  readonly policy: string;
  readonly place: string;
}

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

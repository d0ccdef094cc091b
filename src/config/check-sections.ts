// The `lint` and `breaking` sections of buf.yaml.
import { isWithin, pathFrom } from "../system/paths.js";
import { checkDisjoint, readPaths } from "./config-paths.js";
import type { BreakingConfig, CheckConfig, ConfigVersion, LintConfig, RuleReference } from "./module-config.js";
import type { Setting } from "./setting.js";

export interface IgnoreKeys {
  readonly ignore?: readonly string[];
  readonly ignore_only?: Readonly<Record<string, readonly string[]>>;
}

interface CheckSection extends IgnoreKeys {
  readonly use?: readonly string[];
  readonly except?: readonly string[];
  readonly disable_builtin?: boolean;
}

export interface LintSection extends CheckSection {
  readonly enum_zero_value_suffix?: string;
  readonly service_suffix?: string;
  readonly rpc_allow_same_request_response?: boolean;
  readonly rpc_allow_google_protobuf_empty_requests?: boolean;
  readonly rpc_allow_google_protobuf_empty_responses?: boolean;
  readonly allow_comment_ignores?: boolean;
  readonly disallow_comment_ignores?: boolean;
}

export interface BreakingSection extends CheckSection {
  readonly ignore_unstable_packages?: boolean;
}

/** The module that a section is read for. */
export interface SectionScope {
  readonly version: ConfigVersion;
  readonly modulePath: string;
  /** A workspace's section may name other modules' paths; a module's own may not. */
  readonly isShared: boolean;
}

/** A section that sets nothing leaves the workspace's in force. */
export function setsAnything(section: Setting<CheckSection | undefined>): boolean {
  return Object.values(section.value ?? {}).some((value) =>
    typeof value === "object" ? Object.keys(value).length > 0 : Boolean(value),
  );
}

export function readLint(section: Setting<LintSection | undefined>, scope: SectionScope): LintConfig {
  const keys = section.value ?? {};
  return {
    ...readCheck(section, scope),
    enumZeroValueSuffix: keys.enum_zero_value_suffix || "_UNSPECIFIED",
    serviceSuffix: keys.service_suffix || "Service",
    rpcAllowSameRequestResponse: keys.rpc_allow_same_request_response ?? false,
    rpcAllowGoogleProtobufEmptyRequests: keys.rpc_allow_google_protobuf_empty_requests ?? false,
    rpcAllowGoogleProtobufEmptyResponses: keys.rpc_allow_google_protobuf_empty_responses ?? false,
    allowCommentIgnores:
      scope.version === "v2" ? !keys.disallow_comment_ignores : (keys.allow_comment_ignores ?? false),
  };
}

export function readBreaking(section: Setting<BreakingSection | undefined>, scope: SectionScope): BreakingConfig {
  return { ...readCheck(section, scope), ignoreUnstablePackages: section.value?.ignore_unstable_packages ?? false };
}

export function readIgnores(
  section: Setting<IgnoreKeys | undefined>,
  scope: SectionScope,
): Pick<CheckConfig, "ignore" | "ignoreOnly"> {
  const ignoreOnly = section
    .get("ignore_only")
    .entries()
    .map(([id, list]) => ({ rule: { id, place: list.place }, paths: readIgnored(list, "ignore_only", scope) }));
  return {
    ignore: readIgnored(section.get("ignore"), "ignore", scope),
    ignoreOnly: ignoreOnly.filter(({ paths }) => paths.length > 0),
  };
}

function readCheck(section: Setting<CheckSection | undefined>, scope: SectionScope): CheckConfig {
  const isDisabled = readPaths(section.get("ignore")).some(({ path }) => path === scope.modulePath);
  return {
    version: scope.version,
    isDisabled,
    use: readRules(section.get("use")),
    except: readRules(section.get("except")),
    ...(isDisabled ? { ignore: [], ignoreOnly: [] } : readIgnores(section, scope)),
    disableBuiltin: section.value?.disable_builtin ?? false,
  };
}

function readRules(list: Setting<readonly string[] | undefined>): RuleReference[] {
  const rules = list.items().map(({ value, place }) => ({ id: value, place }));
  return rules.filter(({ id }) => id.trim() !== "");
}

function readIgnored(list: Setting<readonly string[] | undefined>, key: string, scope: SectionScope): string[] {
  const { modulePath, isShared } = scope;
  const paths = [...new Map(readPaths(list).map((entry) => [entry.path, entry])).values()];
  const outside = isShared ? undefined : paths.find(({ path }) => !isWithin(path, modulePath));
  if (outside) {
    throw outside.setting.failure(
      `"${outside.path}" in "${key}" is not inside the module "${modulePath}"; paths start from the config's folder`,
    );
  }
  const inside = paths.filter(({ path }) => isWithin(path, modulePath));
  checkDisjoint(inside, key);
  return inside.map(({ path }) => pathFrom(modulePath, path));
}

import { readModuleName } from "../module-name.js";
import type { Setting } from "../setting.js";
import type { ManagedConfig, ManagedRule, OverrideRule } from "./gen-config.js";
import { checkImportPath, FIELD_OPTIONS, FILE_OPTIONS, optionNamed, readValue } from "./managed-options.js";

export interface ManagedV2 {
  readonly enabled?: boolean;
  readonly disable?: readonly RuleKeys[];
  readonly override?: readonly RuleKeys[];
}

interface RuleKeys {
  readonly module?: string;
  readonly path?: string;
  readonly field?: string;
  readonly file_option?: string;
  readonly field_option?: string;
  readonly value?: string | boolean;
}

export function readManagedV2(section: Setting<ManagedV2 | undefined>): ManagedConfig {
  return {
    enabled: section.get("enabled").value ?? false,
    disable: section.get("disable").items().map(readDisable),
    override: section.get("override").items().map(readOverride),
  };
}

function readDisable(entry: Setting<RuleKeys>): ManagedRule {
  const rule = readRule(entry);
  if (Object.values(rule).some(Boolean)) return rule;
  throw entry.failure('a rule in "disable" needs "module", "path", "field", "file_option" or "field_option"');
}

function readOverride(entry: Setting<RuleKeys>): OverrideRule {
  const { option, ...scope } = readRule(entry);
  if (!option) throw entry.failure('a rule in "override" needs "file_option" or "field_option"');
  return { ...scope, option, value: readValue(option, entry.get("value")) };
}

/** Empty text counts as absent. */
function readRule(entry: Setting<RuleKeys>): ManagedRule {
  const { module, path, field, file_option: fileOption, field_option: fieldOption } = entry.value;
  if (fileOption && fieldOption) throw entry.failure('a rule takes "file_option" or "field_option", not both');
  if (fileOption && field) throw entry.get("field").failure('"field" goes with "field_option", not "file_option"');
  if (path) checkImportPath(path, entry.get("path"));
  readModuleName(entry.get("module"));
  const scope = { module: module || undefined, path: path || undefined, field: field || undefined };
  if (fileOption) return { ...scope, option: optionNamed(fileOption, FILE_OPTIONS, entry.get("file_option")) };
  if (fieldOption) return { ...scope, option: optionNamed(fieldOption, FIELD_OPTIONS, entry.get("field_option")) };
  return scope;
}

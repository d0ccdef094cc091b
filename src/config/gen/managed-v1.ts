// Reads the managed mode of v1 and v1beta1, a key for each option, as the rules of v2.

import { compareText } from "../../system/util/compare-text.js";
import { readModuleName } from "../module-name.js";
import type { Setting } from "../setting.js";
import type { ManagedConfig, ManagedRule, OverrideRule } from "./gen-config.js";
import { checkImportPath, FILE_OPTIONS, isSwitch, optionNamed, readValue, SWITCHES } from "./managed-options.js";

/** In the order that their rules apply. `except` turns off the option that the key `governs`. */
const PER_MODULE = [
  { key: "java_package_prefix", governs: "java_package", needsDefault: true },
  { key: "csharp_namespace", governs: "csharp_namespace", needsDefault: false },
  { key: "optimize_for", governs: "optimize_for", needsDefault: true },
  { key: "go_package_prefix", governs: "go_package", needsDefault: true },
  { key: "objc_class_prefix", governs: "objc_class_prefix", needsDefault: false },
  { key: "ruby_package", governs: "ruby_package", needsDefault: false },
  { key: "swift_prefix", governs: "swift_prefix", needsDefault: false },
] as const;

const TRUE = /^(1|t|T|true|True|TRUE)$/;
const FALSE = /^(0|f|F|false|False|FALSE)$/;

type PerModuleKey = (typeof PER_MODULE)[number];
type Texts = Readonly<Record<string, string>>;

interface PerModule {
  readonly default?: string;
  readonly except?: readonly string[];
  readonly override?: Texts;
}

export type ManagedV1 = { readonly [Key in "enabled" | (typeof SWITCHES)[number]]?: boolean } & {
  readonly [Key in PerModuleKey["key"]]?: string | PerModule;
} & { readonly override?: Readonly<Record<string, Texts>> };

type Section = Setting<ManagedV1 | undefined>;
type Rules = Omit<ManagedConfig, "enabled">;

export function readManagedV1(section: Section, enabled: boolean | undefined): ManagedConfig {
  const switches = SWITCHES.flatMap((option) => {
    const { value } = section.get(option);
    return value === undefined ? [] : { option, value, origin: [option] };
  });
  const perModule = PER_MODULE.map((entry) => readPerModule(section.get(entry.key), entry));
  return {
    enabled: enabled ?? false,
    disable: perModule.flatMap(({ disable }) => disable),
    override: [...switches, ...perModule.flatMap(({ override }) => override), ...readPerFile(section)],
  };
}

function readPerModule(
  written: Setting<string | PerModule | undefined>,
  { key, governs, needsDefault }: PerModuleKey,
): Rules {
  const section = written as Setting<PerModule | undefined>;
  const fallback = typeof written.value === "string" ? (written as Setting<string>) : section.get("default");
  const modules = sortedEntries(section.get("override"));
  const listed = new Set(modules.map(([module]) => module));
  const disable = section
    .get("except")
    .items()
    .map((item): ManagedRule => {
      const module = item.value;
      checkModuleName(module, item);
      readModuleName(item);
      if (listed.has(module)) throw item.failure(`"${module}" is listed twice in "${key}"`);
      listed.add(module);
      return { option: governs, module, origin: [key, "except", module] };
    });
  if (needsDefault && listed.size > 0 && !fallback.value) throw section.failure(`"${key}" has no "default"`);

  const override = modules.map(([module, setting]): OverrideRule => {
    checkModuleName(module, setting);
    return { option: key, module, value: readValue(key, setting), origin: [key, "override", module] };
  });
  if (fallback.value) override.unshift({ option: key, value: readValue(key, fallback), origin: [key, "default"] });
  return { disable, override };
}

function readPerFile(section: Section): OverrideRule[] {
  return sortedEntries(section.get("override")).flatMap(([key, files]) => {
    const option = optionNamed(key, FILE_OPTIONS, files);
    return sortedEntries(files).map(([path, setting]) => {
      checkImportPath(path, setting);
      const spellsSwitch = isSwitch(option) && (TRUE.test(setting.value) || FALSE.test(setting.value));
      const value = spellsSwitch ? TRUE.test(setting.value) : readValue(option, setting);
      return { option, path, value, origin: ["override", key, path] };
    });
  });
}

function checkModuleName(name: string, setting: Setting<unknown>): void {
  if (/^[^/]+\/[^/]+\/[^/]+$/.test(name)) return;
  throw setting.failure(`the module name "${name}" must have the form registry/owner/name`);
}

/** The order of a map's keys in the file makes no difference. */
function sortedEntries<Value>(map: Setting<Readonly<Record<string, Value>> | undefined>): [string, Setting<Value>][] {
  return map.entries().sort(([a], [b]) => compareText(a, b));
}

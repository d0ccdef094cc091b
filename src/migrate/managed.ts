// Turns the managed mode of v1 and v1beta1 into v2's lists of rules.
import type { SettingPath } from "./comments.js";
import { type Move, unlessEmpty } from "./render.js";

export interface PerModule {
  readonly default?: string;
  readonly except?: readonly string[];
  readonly override?: Readonly<Record<string, string>>;
}

export const SWITCHES = ["cc_enable_arenas", "java_multiple_files", "java_string_check_utf8"] as const;

/** Each key, in the order that its rules apply, with the file option that its `except` turns off. */
export const PER_MODULE = [
  ["java_package_prefix", "java_package"],
  ["csharp_namespace", "csharp_namespace"],
  ["optimize_for", "optimize_for"],
  ["go_package_prefix", "go_package"],
  ["objc_class_prefix", "objc_class_prefix"],
  ["ruby_package", "ruby_package"],
  ["swift_prefix", "swift_prefix"],
] as const;

export type ManagedSection = { readonly [Key in (typeof SWITCHES)[number]]?: boolean } & {
  readonly [Key in (typeof PER_MODULE)[number][0]]?: string | PerModule;
} & {
  readonly enabled?: boolean;
  readonly override?: Readonly<Record<string, Readonly<Record<string, string>>>>;
};

interface Rule {
  /** The setting that it comes from, within the section. */
  readonly from: SettingPath;
  readonly keys: object;
}

/** `key` is the section's name in the old file. */
export function migrateManaged(section: ManagedSection, key: string): { managed: object | undefined; moves: Move[] } {
  const lists = { override: [...overrides(section)], disable: [...disables(section)] };
  const moves = Object.entries(lists).flatMap(([list, rules]) =>
    // A comment on a key that became several rules goes with the first.
    rules.flatMap(({ from }, index) =>
      from.map((_, depth) => ({ from: [key, ...from.slice(0, depth + 1)], to: ["managed", list, index] })),
    ),
  );
  const managed = {
    enabled: section.enabled || undefined,
    disable: unlessEmpty(lists.disable.map(({ keys }) => keys)),
    override: unlessEmpty(lists.override.map(({ keys }) => keys)),
  };
  return {
    managed: Object.values(managed).some(Boolean) ? managed : undefined,
    moves: [{ from: [key], to: ["managed"] }, ...moves],
  };
}

function* disables(section: ManagedSection): Generator<Rule> {
  for (const [key, option] of PER_MODULE) {
    const setting = section[key];
    if (typeof setting !== "object") continue;
    for (const module of setting.except ?? []) {
      yield { from: [key, "except", module], keys: { file_option: option, module } };
    }
  }
}

function* overrides(section: ManagedSection): Generator<Rule> {
  for (const key of SWITCHES) {
    if (section[key] !== undefined) yield { from: [key], keys: { file_option: key, value: section[key] } };
  }
  for (const [key] of PER_MODULE) {
    const written = section[key];
    const setting: PerModule = typeof written === "string" ? { default: written } : (written ?? {});
    if (setting.default) yield { from: [key, "default"], keys: { file_option: key, value: setting.default } };
    for (const [module, value] of sortedEntries(setting.override)) {
      yield { from: [key, "override", module], keys: { file_option: key, module, value } };
    }
  }
  for (const [key, files] of sortedEntries(section.override)) {
    const option = key.toLowerCase();
    const isSwitch = SWITCHES.some((each) => each === option);
    for (const [path, text] of sortedEntries(files)) {
      const value = isSwitch ? /^(1|t|true)$/i.test(text) : text;
      yield { from: ["override", key, path], keys: { file_option: option, path, value } };
    }
  }
}

function sortedEntries<Value>(map: Readonly<Record<string, Value>> | undefined): [string, Value][] {
  return Object.entries(map ?? {}).sort(([a], [b]) => (a < b ? -1 : 1));
}

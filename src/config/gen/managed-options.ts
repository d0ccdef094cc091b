// The options that managed mode knows, and the values that they take.

import { cleanPath } from "../../system/paths.js";
import { didYouMean } from "../../system/util/nearest.js";
import type { Setting } from "../setting.js";

export const SWITCHES = ["cc_enable_arenas", "java_multiple_files", "java_string_check_utf8"] as const;

export const FILE_OPTIONS = [
  ...SWITCHES,
  "csharp_namespace",
  "csharp_namespace_prefix",
  "go_package",
  "go_package_prefix",
  "java_outer_classname",
  "java_package",
  "java_package_prefix",
  "java_package_suffix",
  "objc_class_prefix",
  "optimize_for",
  "php_metadata_namespace",
  "php_metadata_namespace_suffix",
  "php_namespace",
  "ruby_package",
  "ruby_package_suffix",
  "swift_prefix",
] as const;

export const FIELD_OPTIONS = ["jstype"] as const;

export type FileOption = (typeof FILE_OPTIONS)[number];
export type ManagedOption = FileOption | (typeof FIELD_OPTIONS)[number];

const ENUM_VALUES: Partial<Record<ManagedOption, readonly string[]>> = {
  optimize_for: ["SPEED", "CODE_SIZE", "LITE_RUNTIME"],
  jstype: ["JS_NORMAL", "JS_STRING", "JS_NUMBER"],
};

export function isSwitch(option: ManagedOption): boolean {
  return SWITCHES.some((each) => each === option);
}

/** A name may be in any case. */
export function optionNamed<Option extends ManagedOption>(
  written: string,
  known: readonly Option[],
  setting: Setting<unknown>,
): Option {
  const name = written.trim().toLowerCase();
  const option = known.find((each) => each === name);
  if (option) return option;
  const advice = didYouMean(name, known) || `; the options here are ${known.join(", ")}`;
  throw setting.failure(`managed mode has no option "${written}"${advice}`);
}

export function readValue(option: ManagedOption, setting: Setting<string | boolean | undefined>): string | boolean {
  const { value = "" } = setting;
  const names = ENUM_VALUES[option];
  const given = typeof value === "string" ? `the text ${JSON.stringify(value)}` : value;
  const refusal = (wanted: string): Error => setting.failure(`${option} must be ${wanted}, not ${given}`);
  if (names && !names.some((name) => name === value)) throw refusal(names.join(" or "));
  if (isSwitch(option) !== (typeof value === "boolean")) throw refusal(isSwitch(option) ? "true or false" : "text");
  return value;
}

export function checkImportPath(path: string, setting: Setting<unknown>): void {
  const clean = cleanPath(path);
  if (clean === path) return;
  const advice = clean ? `write it as "${clean}"` : "it starts at the top of its module, and stays inside it";
  throw setting.failure(`"${path}" is not an import path; ${advice}`);
}

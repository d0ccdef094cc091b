// Works out the value that managed mode wants for each option of a file.

import { Edition } from "../../compiler/schema/descriptor-enums.js";
import type { File } from "../../compiler/schema/model.js";
import type { OverrideRule } from "../../config/gen/gen-config.js";
import type { FileOption } from "../../config/gen/managed-options.js";
import { csharpNamespace, goPackage, javaOuterClassname, objcClassPrefix, phpNamespace, rubyPackage } from "./names.js";
import type { FileRules } from "./rules.js";

/** A whole value, or the affixes to derive one with. Each is empty when there is none. */
interface Parts {
  readonly value: string;
  readonly prefix: string;
  readonly suffix: string;
}

interface TextOption {
  readonly option: FileOption;
  readonly prefix?: FileOption;
  readonly suffix?: FileOption;
  initial(file: File): Partial<Parts>;
  derive?(file: File, affixes: Parts): string;
}

const NOTHING: Parts = { value: "", prefix: "", suffix: "" };

const TEXT_OPTIONS: readonly TextOption[] = [
  {
    option: "java_package",
    prefix: "java_package_prefix",
    suffix: "java_package_suffix",
    initial: () => ({ prefix: "com" }),
    derive: (file, affixes) => surround(file.package, ".", affixes),
  },
  { option: "java_outer_classname", initial: (file) => ({ value: javaOuterClassname(file) }) },
  {
    option: "go_package",
    prefix: "go_package_prefix",
    initial: () => ({}),
    derive: (file, { prefix }) => goPackage(file, prefix),
  },
  { option: "objc_class_prefix", initial: (file) => ({ value: objcClassPrefix(file) }) },
  {
    option: "csharp_namespace",
    prefix: "csharp_namespace_prefix",
    initial: (file) => ({ value: csharpNamespace(file) }),
    derive: (file, affixes) => surround(csharpNamespace(file), ".", affixes),
  },
  { option: "php_namespace", initial: (file) => ({ value: phpNamespace(file) }) },
  {
    option: "php_metadata_namespace",
    suffix: "php_metadata_namespace_suffix",
    initial: (file) => ({ value: surround(phpNamespace(file), "\\", { ...NOTHING, suffix: "GPBMetadata" }) }),
    derive: (file, affixes) => surround(phpNamespace(file), "\\", affixes),
  },
  {
    option: "ruby_package",
    suffix: "ruby_package_suffix",
    initial: (file) => ({ value: rubyPackage(file) }),
    derive: (file, affixes) => surround(rubyPackage(file), "::", affixes),
  },
  { option: "swift_prefix", initial: () => ({}) },
];

const PLAIN_DEFAULTS = new Map<FileOption, OverrideRule["value"]>([
  ["cc_enable_arenas", true],
  ["java_multiple_files", true],
  ["java_string_check_utf8", false],
  ["optimize_for", "SPEED"],
]);

/** An option that is left out keeps what the file says. */
export function* wantedFileOptions(file: File, rules: FileRules): Generator<[FileOption, OverrideRule["value"]]> {
  for (const entry of TEXT_OPTIONS) {
    const value = rules.disables(entry.option) ? "" : textOf(entry, file, rules);
    if (value !== "") yield [entry.option, value];
  }
  for (const [option, fallback] of PLAIN_DEFAULTS) {
    const isRemoved = option === "java_multiple_files" && file.edition >= Edition.Edition2024;
    if (!isRemoved && !rules.disables(option)) yield [option, rules.overridesOf(option).at(-1)?.value ?? fallback];
  }
}

/** A value replaces the affixes before it. An affix replaces the value before it, and joins the other affix. */
function textOf(entry: TextOption, file: File, rules: FileRules): string {
  let parts = { ...NOTHING, ...entry.initial(file) };
  if (entry.prefix && rules.disables(entry.prefix)) parts.prefix = "";
  for (const { option, value } of rules.overridesOf(entry.option, entry.prefix, entry.suffix)) {
    if (option === entry.option) parts = { ...NOTHING, value: String(value) };
    else parts = { ...parts, value: "", [option === entry.prefix ? "prefix" : "suffix"]: value };
  }
  return parts.prefix === "" && parts.suffix === "" ? parts.value : (entry.derive?.(file, parts) ?? "");
}

function surround(name: string, separator: string, { prefix, suffix }: Parts): string {
  return name && [prefix, name, suffix].filter((part) => part !== "").join(separator);
}

import type { File } from "../../compiler/schema/model.js";
import { getBoolean, getEnumName, getString } from "../../compiler/schema/values.js";
import { CODE } from "../categories.js";
import type { BreakingRule } from "../rule.js";
import { optionStatement, sameValue } from "../same-value.js";

interface OptionType {
  /** The value in effect, written or not. */
  readonly read: (file: File, name: string) => string;
  /** Two values for the example. */
  readonly samples: readonly [string, string];
}

const TEXT: OptionType = { read: ({ options }, name) => getString(options, name) ?? "", samples: ['"Acme"', '"Shop"'] };
const MODE: OptionType = {
  read: ({ options }, name) => getEnumName(options, name) ?? "SPEED",
  samples: ["SPEED", "LITE_RUNTIME"],
};

function flag(byDefault: boolean): OptionType {
  return { read: ({ options }, name) => `${getBoolean(options, name) ?? byDefault}`, samples: ["true", "false"] };
}

const OPTIONS: readonly (readonly [name: string, type: OptionType, decides: string])[] = [
  ["cc_enable_arenas", flag(true), "whether C++ messages can live in arenas"],
  ["cc_generic_services", flag(false), "whether C++ gets generic service classes"],
  ["csharp_namespace", TEXT, "the namespace of the C# code"],
  ["go_package", TEXT, "the import path of the Go code"],
  ["java_generic_services", flag(false), "whether Java gets generic service classes"],
  ["java_multiple_files", flag(false), "whether Java classes are nested in an outer class"],
  ["java_outer_classname", TEXT, "the name of the outer Java class"],
  ["java_package", TEXT, "the package of the Java code"],
  ["objc_class_prefix", TEXT, "the prefix of Objective-C classes"],
  ["optimize_for", MODE, "which runtime and methods the C++ and Java code has"],
  ["php_class_prefix", TEXT, "the prefix of PHP classes"],
  ["php_metadata_namespace", TEXT, "the namespace of PHP metadata classes"],
  ["php_namespace", TEXT, "the namespace of the PHP code"],
  ["py_generic_services", flag(false), "whether Python gets generic service classes"],
  ["ruby_package", TEXT, "the module of the Ruby code"],
  ["swift_prefix", TEXT, "the prefix of Swift types"],
];

export const FILE_OPTION_RULES: readonly BreakingRule[] = OPTIONS.map(([name, { read, samples }, decides]) => ({
  id: `FILE_SAME_${name.toUpperCase()}`,
  categories: CODE,
  purpose: `A file keeps the value of its ${name} option.`,
  rationale: `The option decides ${decides}, so code written for the old value may no longer compile.`,
  hurts: ["code"],
  examples: { before: `option ${name} = ${samples[0]};`, bad: `option ${name} = ${samples[1]};` },
  file: sameValue<File>({
    ...optionStatement(name),
    read: (file) => read(file, name),
    advice: `It decides ${decides}: keep the old value until the next version of the package.`,
  }),
}));

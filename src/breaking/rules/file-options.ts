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

const OPTIONS: readonly (readonly [id: string, name: string, type: OptionType, decides: string])[] = [
  ["FILE_SAME_CC_ENABLE_ARENAS", "cc_enable_arenas", flag(true), "whether C++ messages can live in arenas"],
  ["FILE_SAME_CC_GENERIC_SERVICES", "cc_generic_services", flag(false), "whether C++ gets generic service classes"],
  ["FILE_SAME_CSHARP_NAMESPACE", "csharp_namespace", TEXT, "the namespace of the C# code"],
  ["FILE_SAME_GO_PACKAGE", "go_package", TEXT, "the import path of the Go code"],
  [
    "FILE_SAME_JAVA_GENERIC_SERVICES",
    "java_generic_services",
    flag(false),
    "whether Java gets generic service classes",
  ],
  [
    "FILE_SAME_JAVA_MULTIPLE_FILES",
    "java_multiple_files",
    flag(false),
    "whether Java classes are nested in an outer class",
  ],
  ["FILE_SAME_JAVA_OUTER_CLASSNAME", "java_outer_classname", TEXT, "the name of the outer Java class"],
  ["FILE_SAME_JAVA_PACKAGE", "java_package", TEXT, "the package of the Java code"],
  ["FILE_SAME_OBJC_CLASS_PREFIX", "objc_class_prefix", TEXT, "the prefix of Objective-C classes"],
  ["FILE_SAME_OPTIMIZE_FOR", "optimize_for", MODE, "which runtime and methods the C++ and Java code has"],
  ["FILE_SAME_PHP_CLASS_PREFIX", "php_class_prefix", TEXT, "the prefix of PHP classes"],
  ["FILE_SAME_PHP_METADATA_NAMESPACE", "php_metadata_namespace", TEXT, "the namespace of PHP metadata classes"],
  ["FILE_SAME_PHP_NAMESPACE", "php_namespace", TEXT, "the namespace of the PHP code"],
  ["FILE_SAME_PY_GENERIC_SERVICES", "py_generic_services", flag(false), "whether Python gets generic service classes"],
  ["FILE_SAME_RUBY_PACKAGE", "ruby_package", TEXT, "the module of the Ruby code"],
  ["FILE_SAME_SWIFT_PREFIX", "swift_prefix", TEXT, "the prefix of Swift types"],
];

export const FILE_OPTION_RULES: readonly BreakingRule[] = OPTIONS.map(([id, name, { read, samples }, decides]) => ({
  id,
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

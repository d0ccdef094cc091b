// Reads a v1 or v1beta1 buf.gen.yaml with its keys as written, and refuses one that could not generate.
import { Ajv } from "ajv";
import { readModuleName } from "../config/module-name.js";
import { readConfig } from "../config/read-config.js";
import type { Setting } from "../config/setting.js";
import { childOf, parseYaml, plainValue } from "../config/yaml-tree.js";
import { cleanPath } from "../source/paths.js";
import type { SourceFile } from "../source/source-file.js";
import { type ManagedSection, PER_MODULE, type PerModule, SWITCHES } from "./managed.js";

export type OneOrMany = string | readonly string[];

interface OldTemplate {
  readonly plugins: readonly OldPlugin[];
  /** v1beta1 has a switch here, and its settings in `options`. */
  readonly managed?: boolean | ManagedSection;
  readonly options?: ManagedSection;
  readonly types?: { readonly include?: readonly string[] };
}

export interface OldPlugin {
  readonly plugin?: string;
  readonly name?: string;
  readonly path?: OneOrMany;
  readonly protoc_path?: OneOrMany;
  readonly revision?: number;
  readonly out: string;
  readonly opt?: OneOrMany;
  readonly strategy?: string;
}

const mapOf = (values: object): object => ({ type: "object", additionalProperties: values });
const keys = (properties: object, ...required: string[]): object => ({
  type: "object",
  properties,
  required,
  additionalProperties: false,
});
const TEXT = { type: "string" };
const TEXTS = { type: "array", items: TEXT };
const ONE_OR_MANY = { type: ["string", "array"], items: TEXT };
const SWITCH = { type: "boolean" };
const MODE = { enum: ["SPEED", "CODE_SIZE", "LITE_RUNTIME"] };
const SWITCH_TEXT = { type: "string", pattern: "^([01tTfF]|true|True|TRUE|false|False|FALSE)$" };
const PLUGIN = {
  name: TEXT,
  out: { ...TEXT, minLength: 1 },
  opt: ONE_OR_MANY,
  path: ONE_OR_MANY,
  strategy: { enum: ["directory", "all", "", null] },
};
const PER_MODULE_KEYS = { except: TEXTS, override: mapOf(TEXT) };
const TEXT_OPTIONS = [
  "java_package",
  "java_package_prefix",
  "java_package_suffix",
  "java_outer_classname",
  "go_package",
  "go_package_prefix",
  "objc_class_prefix",
  "csharp_namespace",
  "csharp_namespace_prefix",
  "php_namespace",
  "php_metadata_namespace",
  "php_metadata_namespace_suffix",
  "ruby_package",
  "ruby_package_suffix",
  "swift_prefix",
];
const inBothCases = (options: readonly string[], value: object): object =>
  Object.fromEntries(options.flatMap((option) => [option, option.toUpperCase()]).map((key) => [key, mapOf(value)]));
const template = (plugin: object, others: object): object =>
  keys(
    {
      version: { enum: ["v2", "v1", "v1beta1"] },
      plugins: { type: "array", minItems: 1, items: keys(plugin, "out") },
      ...others,
    },
    "version",
    "plugins",
  );

const V1BETA1 = template(PLUGIN, {
  managed: SWITCH,
  options: keys({ cc_enable_arenas: SWITCH, java_multiple_files: SWITCH, optimize_for: MODE }),
});
const V1 = template(
  { ...PLUGIN, plugin: TEXT, revision: { type: "integer" }, protoc_path: ONE_OR_MANY },
  {
    types: keys({ include: TEXTS }),
    managed: keys({
      ...Object.fromEntries(["enabled", ...SWITCHES].map((key) => [key, SWITCH])),
      java_package_prefix: { ...keys({ default: TEXT, ...PER_MODULE_KEYS }, "default"), type: ["string", "object"] },
      optimize_for: {
        if: TEXT,
        // biome-ignore lint/suspicious/noThenProperty: a keyword of JSON Schema
        then: MODE,
        else: keys({ default: MODE, except: TEXTS, override: mapOf(MODE) }, "default"),
      },
      go_package_prefix: keys({ default: TEXT, ...PER_MODULE_KEYS }),
      objc_class_prefix: keys({ default: TEXT, ...PER_MODULE_KEYS }),
      swift_prefix: keys({ default: TEXT, ...PER_MODULE_KEYS }),
      csharp_namespace: keys(PER_MODULE_KEYS),
      ruby_package: keys(PER_MODULE_KEYS),
      override: keys({
        ...inBothCases(TEXT_OPTIONS, TEXT),
        ...inBothCases(SWITCHES, SWITCH_TEXT),
        ...inBothCases(["optimize_for"], MODE),
      }),
    }),
  },
);

/** Nothing for a template that is v2 already. */
export function readOldTemplate(source: SourceFile): OldTemplate | undefined {
  const written = childOf(parseYaml(source), "version");
  const version = written && plainValue(written);
  if (version === "v2") return undefined;
  const ajv = new Ajv({ allErrors: true, verbose: true, strict: false, validateSchema: false });
  const file = readConfig<OldTemplate>(source, ajv.compile(version === "v1beta1" ? V1BETA1 : V1));
  for (const plugin of file.get("plugins").items()) checkPlugin(plugin);
  if (version === "v1") checkManaged(file.get("managed") as Setting<ManagedSection | undefined>);
  return file.value;
}

export function isRemote({ plugin }: OldPlugin): boolean {
  return plugin?.split("/").length === 3;
}

function checkPlugin(setting: Setting<OldPlugin>): void {
  const plugin = setting.value;
  if (!plugin.plugin === !plugin.name) throw setting.failure('a plugin needs either "plugin" or "name"');
  if (plugin.name?.split("/").length === 3) throw setting.failure('a remote plugin is given as "plugin", not "name"');
  const localKey = (["path", "protoc_path", "strategy"] as const).find((key) => plugin[key]?.length);
  if (isRemote(plugin) && localKey) throw setting.failure(`a remote plugin cannot have "${localKey}"`);
}

function checkManaged(managed: Setting<ManagedSection | undefined>): void {
  for (const [key] of PER_MODULE) {
    const section = managed.get(key) as Setting<PerModule | undefined>;
    const overrides = section.get("override").entries();
    const listed = new Set(overrides.map(([module]) => module));
    for (const [module, value] of overrides) {
      if (module.split("/").length !== 3) throw value.failure(`"${module}" must have the form registry/owner/name`);
    }
    for (const module of section.get("except").items()) {
      readModuleName(module);
      if (listed.has(module.value)) throw module.failure(`"${module.value}" is listed twice in "${key}"`);
      listed.add(module.value);
    }
    if (key === "go_package_prefix" && listed.size > 0 && !section.value?.default) {
      throw section.failure(`"${key}" has no "default"`);
    }
  }
  for (const [, files] of managed.get("override").entries()) {
    for (const [path, value] of files.entries()) {
      if (cleanPath(path) !== path) throw value.failure(`"${path}" must be an import path, without "." or ".." parts`);
    }
  }
}

// The one JSON text of a published policy. Its digest is taken of that, and caches keep it.
import { SourceFile } from "../compiler/source/source-file.js";
import type { PluginConfig, PolicyConfig } from "../config/module-config.js";
import { formatModuleReference, parseModuleName } from "../config/module-name.js";
import { OptionBytes, OptionValue } from "../config/plugin-options.js";
import { type Policy, readPolicyYaml } from "../config/policy-yaml.js";
import { Failure } from "../system/failure.js";
import { toLowerSnakeCase } from "../system/util/casing.js";
import { compareText } from "../system/util/compare-text.js";
import type { ValueOf } from "../system/util/declare-message.js";
import type { PolicyMessage } from "./check-api.js";

type Message = ValueOf<typeof PolicyMessage>;

interface PolicyJson {
  readonly lint: object;
  readonly breaking: object;
  readonly plugins?: readonly PluginJson[];
}

interface PluginJson {
  readonly name: { readonly owner?: string; readonly plugin?: string; readonly ref?: string };
  readonly options?: readonly { readonly key?: string; readonly value: ValueJson }[];
  readonly args?: readonly string[];
}

interface ValueJson {
  readonly boolValue?: boolean;
  readonly int64Value?: string;
  readonly doubleValue?: number;
  readonly stringValue?: string;
  readonly bytesValue?: string;
  readonly listValue?: { readonly values: readonly ValueJson[] } | undefined;
}

// The text has integers of 64 bits as bare numbers, which JavaScript's JSON can hold only in quotes.
const QUOTED_INTEGER = /("int64Value":)"(-?\d+)"/g;
const BARE_INTEGER = /("int64Value":)(-?\d+)/g;

/** Rules, plugins and options are sorted, and whatever is empty is left out. */
export function formatPolicyJson({ lint, breaking, plugins }: Message): Uint8Array {
  const sorted = ({ use, except }: Message["breaking" | "lint"]): object => ({
    use: use.toSorted(compareText),
    except: except.toSorted(compareText),
  });
  const reference = ({ name }: Message["plugins"][number]): string => `${name.owner}/${name.plugin}:${name.ref}`;
  const policy: PolicyJson = {
    lint: { ...lint, ...sorted(lint) },
    breaking: { ...breaking, ...sorted(breaking) },
    plugins: plugins
      .toSorted((a, b) => compareText(reference(a), reference(b)))
      .map(({ name, options, args }) => ({
        name,
        options: options
          .toSorted((a, b) => compareText(a.key, b.key))
          .map(({ key, value }) => ({ key, value: valueAsJson(value) })),
        args,
      })),
  };
  const text = JSON.stringify(policy, function (this: unknown, _key, value) {
    return Array.isArray(this) || (value && value.length !== 0) ? value : undefined;
  });
  const escaped = text.replace(
    /[<>&\u2028\u2029]/g,
    (mark) => `\\u${mark.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
  return Buffer.from(escaped.replace(QUOTED_INTEGER, "$1$2"));
}

function valueAsJson(encoded: Uint8Array): ValueJson {
  const value = OptionValue.decode(encoded);
  const { values } = value.listValue;
  return {
    ...value,
    int64Value: String(value.int64Value || ""),
    bytesValue: Buffer.from(value.bytesValue).toString("base64"),
    listValue: values.length > 0 ? { values: values.map(valueAsJson) } : undefined,
  };
}

/** The text has been checked against its digest. Its plugins are on the policy's own registry. */
export function readPolicyJson(content: Uint8Array, registry: string, entry: PolicyConfig): Policy {
  const { lint, breaking, plugins = [] } = parse(content, entry);
  const section = (keys: object): object =>
    Object.fromEntries(Object.entries(keys).map(([key, value]) => [toLowerSnakeCase(key), value]));
  const yaml = JSON.stringify({ version: "v2", lint: section(lint), breaking: section(breaking) });
  return {
    ...readPolicyYaml(new SourceFile(entry.policy, yaml), entry),
    plugins: plugins.map((plugin) => readPlugin(plugin, registry, entry)),
  };
}

function parse(content: Uint8Array, { place, policy }: PolicyConfig): PolicyJson {
  try {
    return { lint: {}, breaking: {}, ...JSON.parse(Buffer.from(content).toString().replace(BARE_INTEGER, '$1"$2"')) };
  } catch {
    throw new Failure(`${place}: what buf.lock pins for "${policy}" is not a policy`);
  }
}

function readPlugin(
  { name, options = [], args = [] }: PluginJson,
  registry: string,
  entry: PolicyConfig,
): PluginConfig {
  const parsed = parseModuleName(`${registry}/${name.owner ?? ""}/${name.plugin ?? ""}`);
  if (!parsed) throw new Failure(`${entry.place}: the policy "${entry.policy}" has a plugin without a valid name`);
  const published = { ...parsed, ref: name.ref };
  return {
    command: [formatModuleReference(published), ...args],
    published,
    options: new Map(options.map(({ key = "", value }) => [key, optionValue(value)])),
    place: entry.place,
  };
}

function optionValue({ int64Value, bytesValue, listValue, ...plain }: ValueJson): unknown {
  if (int64Value) return BigInt(int64Value);
  if (bytesValue) return new OptionBytes(Buffer.from(bytesValue, "base64"));
  return listValue?.values.map(optionValue) ?? Object.values(plain)[0];
}

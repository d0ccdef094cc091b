import type { ErrorObject } from "ajv";
import { didYouMean, nearest } from "../system/util/nearest.js";
import { childOf, type YamlMap, type YamlNode } from "./yaml-tree.js";

interface Problem {
  readonly offset: number;
  readonly cause: string;
}

const WHOLE = "the config";

const TYPE_NAMES: ReadonlyMap<string, string> = new Map([
  ["object", "a map of keys and values"],
  ["array", "a list"],
  ["string", "text"],
  ["boolean", "true or false"],
  ["integer", "a whole number"],
  ["number", "a number"],
]);

/** The keys and list positions that lead to the value at fault. */
export function keysOf(error: ErrorObject): string[] {
  const escaped = error.instancePath.split("/").slice(1);
  return escaped.map((key) => key.replaceAll("~1", "/").replaceAll("~0", "~"));
}

/** Puts one of ajv's errors in the user's terms. `explanation` is for an unknown key. */
export function describeError(root: YamlNode, error: ErrorObject, explanation?: string): Problem {
  const keys = keysOf(error);
  const node = keys.reduce<YamlNode | undefined>(childOf, root) ?? root;
  const path = keys
    .map((key) => (/^\d+$/.test(key) ? `[${key}]` : `.${key}`))
    .join("")
    .slice(1);
  const name = path === "" ? WHOLE : `"${path}"`;
  if (node.kind === "map" && error.keyword === "required") return missingKey(node, name, error);
  if (node.kind === "map" && error.keyword === "additionalProperties") {
    const validKeys = Object.keys(error.parentSchema?.properties ?? {});
    return unknownKey(node, error.params.additionalProperty, name, validKeys, explanation);
  }
  return { offset: node.offset, cause: `${name} ${expectation(error)}, not ${describeNode(node)}` };
}

function unknownKey(
  map: YamlMap,
  key: string,
  name: string,
  validKeys: readonly string[],
  explanation?: string,
): Problem {
  const advice = explanation
    ? `: ${explanation}`
    : didYouMean(key, validKeys) || `; the keys here are ${validKeys.join(", ")}`;
  return { offset: map.entries.get(key)?.keyOffset ?? map.offset, cause: `unknown key "${key}" in ${name}${advice}` };
}

function missingKey(map: YamlMap, name: string, error: ErrorObject): Problem {
  const key: string = error.params.missingProperty;
  const properties = error.parentSchema?.properties ?? {};
  const unknownKeys = [...map.entries.keys()].filter((other) => !Object.hasOwn(properties, other));
  const misspelt = nearest(key, unknownKeys);
  if (misspelt !== undefined) return unknownKey(map, misspelt, name, [key]);
  const example = properties[key]?.enum?.[0];
  const advice = example === undefined ? "" : `; add a line such as "${key}: ${example}"`;
  const emptiness = name === WHOLE && map.entries.size === 0 ? " (the file is empty)" : "";
  return { offset: map.offset, cause: `${name} has no "${key}"${advice}${emptiness}` };
}

function expectation(error: ErrorObject): string {
  if (error.keyword === "enum") return `must be ${error.params.allowedValues.join(" or ")}`;
  if (error.keyword !== "type") return error.message ?? "must be valid";
  const types: string[] = [error.params.type].flat();
  return `must be ${types.map((type) => TYPE_NAMES.get(type) ?? type).join(" or ")}`;
}

function describeNode(node: YamlNode): string {
  if (node.kind !== "scalar") return `a ${node.kind}`;
  return typeof node.value === "string" ? `the text ${JSON.stringify(node.text.slice(0, 60))}` : node.text;
}

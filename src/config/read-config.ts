import type { ErrorObject } from "ajv";
import type { SourceFile } from "../compiler/source/source-file.js";
import { Failure } from "../system/failure.js";
import { keyOfOtherVersion } from "./other-version.js";
import { describeError, keysOf } from "./schema-errors.js";
import { Setting } from "./setting.js";
import { childOf, isNull, parseYaml, plainValue, problemAt, type YamlNode } from "./yaml-tree.js";

/** One of the functions in src/generated, compiled from the JSON Schemas in schemas/. */
export interface Validator {
  (value: unknown): boolean;
  errors?: ErrorObject[] | null;
}

const MAX_EXPLAINED = 20;
const OLD_TRUE = /^(y|Y|yes|Yes|YES|on|On|ON)$/;
const OLD_FALSE = /^(n|N|no|No|NO|off|Off|OFF)$/;

/** Reads a YAML or JSON config whose schema describes `T`. The Failure lists every mistake, one on a line. */
export function readConfig<T>(source: SourceFile, validate: Validator): Setting<T> {
  const root = parseYaml(source);
  while (!validate(plainValue(root))) {
    // An `if` error only repeats that its branch had errors.
    const errors = (validate.errors ?? []).filter((error) => error.keyword !== "if");
    if (!forgive(root, errors)) throw new Failure(report(source, root, errors, validate));
  }
  return new Setting(source, root, root.offset);
}

/** Applies buf's leniencies where a type is wrong, and says whether that changed anything. */
function forgive(root: YamlNode, errors: readonly ErrorObject[]): boolean {
  // All are found first, because dropping a list's item moves those after it.
  const mistyped = errors
    .filter((error) => error.keyword === "type")
    .map((error) => {
      const keys = keysOf(error);
      const key = keys.pop() ?? "";
      const parent = keys.reduce<YamlNode | undefined>(childOf, root);
      return { parent, key, node: childOf(parent, key), types: [error.params.type].flat() };
    });
  let hasChanged = false;
  for (const { parent, key, node, types } of mistyped) {
    if (node?.kind !== "scalar") continue;
    if (isNull(node) && parent?.kind === "map") parent.entries.delete(key);
    else if (isNull(node) && parent?.kind === "list") parent.items = parent.items.filter((item) => item !== node);
    else if (types.includes("string")) node.value = node.text;
    else if (types.includes("boolean") && OLD_TRUE.test(node.text)) node.value = true;
    else if (types.includes("boolean") && OLD_FALSE.test(node.text)) node.value = false;
    else continue;
    hasChanged = true;
  }
  return hasChanged;
}

function report(source: SourceFile, root: YamlNode, errors: readonly ErrorObject[], validate: Validator): string {
  const errorsOf = (config: unknown): readonly ErrorObject[] => (validate(config) ? [] : (validate.errors ?? []));
  const problems = errors
    .map((error, index) =>
      // Each explanation validates the whole file again.
      describeError(root, error, index < MAX_EXPLAINED ? keyOfOtherVersion(root, error, errorsOf) : undefined),
    )
    .sort((a, b) => a.offset - b.offset);
  return [...new Set(problems.map(({ offset, cause }) => problemAt(source, offset, cause)))].join("\n");
}

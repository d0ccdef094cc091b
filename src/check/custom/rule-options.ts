// The options that an entry in strop.yaml, or a caller of the library, gives to some rules.
import type { Setting } from "../../config/setting.js";
import { didYouMean } from "../../system/util/nearest.js";
import type { CustomRule } from "./exported-rules.js";
import { isRecord } from "./shapes.js";

/** Where rules declare defaults, each option must be one of those, and of the same type. */
export function checkOption(
  name: string,
  given: Pick<Setting<unknown>, "value" | "failure">,
  rules: readonly Pick<CustomRule, "id" | "options">[],
): void {
  const declaring = rules.filter(({ options }) => options);
  if (declaring.length === 0) return;
  const known = declaring.flatMap(({ options = {} }) => Object.keys(options));
  if (!known.includes(name)) {
    const ids = declaring.map(({ id }) => id).join(" or ");
    throw given.failure(`"${name}" is not an option of ${ids}${didYouMean(name, known)}`);
  }
  for (const { id, options } of declaring) {
    const fallback = options?.[name];
    if (!fits(given.value, fallback))
      throw given.failure(`the option "${name}" of ${id} must be ${typeName(fallback)}`);
  }
}

function fits(value: unknown, fallback: unknown): boolean {
  if (Array.isArray(fallback)) {
    const fitsItem = (item: unknown): boolean => fallback.length === 0 || fallback.some((each) => fits(item, each));
    return Array.isArray(value) && value.every(fitsItem);
  }
  const expected = typeName(fallback);
  return expected === undefined || expected === typeName(value);
}

/** Nothing for a value that YAML cannot express, or that says nothing about a type. */
function typeName(value: unknown): string | undefined {
  if (Array.isArray(value)) {
    const item = typeName(value[0]);
    return item ? `a list, each item ${item}` : "a list";
  }
  if (isRecord(value)) return value.constructor === Object ? "a map" : undefined;
  return ["string", "number", "boolean"].includes(typeof value) ? `a ${typeof value}` : undefined;
}

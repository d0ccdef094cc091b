import { didYouMean } from "../../../system/util/nearest.js";
import { FUNCTIONS, METHODS } from "./functions.js";
import type { Inference } from "./inference.js";
import { BOOL, type CelType, DYN, ERROR, typeName } from "./types.js";

export interface Call {
  readonly name: string;
  readonly isMethod: boolean;
  /** A method's receiver comes first. */
  readonly operands: readonly CelType[];
}

const OPERATOR_NAMES: Readonly<Record<string, string>> = { "_?_:_": "?:", "_[_]": "[]", "@in": "in" };

/** What a call gives: `dyn` if several overloads fit and disagree. */
export function resultOf(call: Call, inference: Inference, problems: Set<string>): CelType {
  const { name, isMethod, operands } = call;
  if (name === "_&&_" || name === "_||_") {
    const misfits = operands.filter((type) => !inference.fit([type], [BOOL]));
    for (const type of misfits) problems.add(`a condition has type ${typeName(type)}, not bool`);
    return misfits.length === 0 ? BOOL : ERROR;
  }
  const signatures = (isMethod ? METHODS : FUNCTIONS).get(name) ?? [];
  const results = signatures.flatMap((signature) => {
    const [result, ...parameters] = inference.instantiate(signature);
    return inference.fit(operands, parameters) ? inference.resolve(result as CelType) : [];
  });
  const [first] = results;
  if (first) return results.every((other) => typeName(other) === typeName(first)) ? first : DYN;
  problems.add(
    mismatch(
      call,
      operands.map((type) => typeName(inference.resolve(type, DYN))),
    ),
  );
  return ERROR;
}

function mismatch({ name, isMethod }: Call, types: readonly string[]): string {
  if (!FUNCTIONS.has(name) && !METHODS.has(name)) {
    return `there is no function "${name}"${didYouMean(name, (isMethod ? METHODS : FUNCTIONS).keys())}`;
  }
  if (isMethod) return `there is no method ${types[0]}.${name}(${types.slice(1).join(", ")})`;
  if (/^[a-z]/.test(name)) return `there is no function ${name}(${types.join(", ")})`;
  return `"${OPERATOR_NAMES[name] ?? name.replaceAll("_", "")}" does not apply to (${types.join(", ")})`;
}

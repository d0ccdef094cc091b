import { type CelType, DYN, ERROR, isBuiltIn, isDynamic, isLike, NULL, variable } from "./types.js";

/** What is known about the type variables of one expression. */
export class Inference {
  #bindings = new Map<CelType, CelType>();

  fresh(): CelType {
    return variable("dyn");
  }

  /** A signature with variables of its own, so that two calls of one function do not constrain each other. */
  instantiate(signature: readonly CelType[]): CelType[] {
    const renamed = new Map<CelType, CelType>();
    const rename = (type: CelType): CelType => {
      if (type.kind !== "variable") return withParameters(type, rename);
      if (!renamed.has(type)) renamed.set(type, this.fresh());
      return renamed.get(type) as CelType;
    };
    return signature.map(rename);
  }

  /** Whether each type fits its counterpart. What that says about variables is kept only if all do. */
  fit(actual: readonly CelType[], expected: readonly CelType[]): boolean {
    const before = this.#bindings;
    this.#bindings = new Map(before);
    if (this.#allFit(actual, expected)) return true;
    this.#bindings = before;
    return false;
  }

  /** The type that holds both, for the items of a literal. */
  join(first: CelType, second: CelType): CelType {
    if (!this.fit([first], [second])) return DYN;
    return covers(first, second) ? first : second;
  }

  /** The type with what is known filled in, and `unknown` for the variables that nothing has bound. */
  resolve(type: CelType, unknown?: CelType): CelType {
    if (type.kind !== "variable") return withParameters(type, (each) => this.resolve(each, unknown));
    const bound = this.#bindings.get(type);
    return bound ? this.resolve(bound, unknown) : (unknown ?? type);
  }

  #allFit(actual: readonly CelType[], expected: readonly CelType[]): boolean {
    return actual.length === expected.length && actual.every((type, at) => this.#fits(type, expected[at] as CelType));
  }

  #fits(actual: CelType, expected: CelType): boolean {
    if (actual === expected) return true;
    if (expected.kind === "variable") return this.#bind(expected, actual);
    if (actual.kind === "variable") return this.#bind(actual, expected);
    if (fitsAnything(actual) || fitsAnything(expected)) return true;
    if (actual === NULL || expected === NULL) return actual.isNullable && expected.isNullable;
    if (!isLike(actual, expected)) return false;
    return isBuiltIn(actual, "type") || this.#allFit(actual.parameters, expected.parameters);
  }

  #bind(unknown: CelType, type: CelType): boolean {
    const bound = this.#bindings.get(unknown);
    if (bound === undefined) {
      if (this.#occursIn(unknown, type)) return this.resolve(type) === unknown;
      this.#bindings.set(unknown, type);
      return true;
    }
    if (!this.#fits(type, bound)) return false;
    const widens = covers(type, bound) && (type.kind === "variable" || !covers(bound, type));
    if (widens && !this.#occursIn(unknown, type)) this.#bindings.set(unknown, type);
    return true;
  }

  #occursIn(unknown: CelType, type: CelType): boolean {
    if (type === unknown) return true;
    const bound = this.#bindings.get(type);
    return bound ? this.#occursIn(unknown, bound) : type.parameters.some((each) => this.#occursIn(unknown, each));
  }
}

function withParameters(type: CelType, change: (parameter: CelType) => CelType): CelType {
  return type.parameters.length === 0 ? type : { ...type, parameters: type.parameters.map(change) };
}

function fitsAnything(type: CelType): boolean {
  return isDynamic(type) || type === ERROR;
}

/** Whether the first type says no more than the second. */
function covers(wide: CelType, narrow: CelType): boolean {
  if (isDynamic(wide) || wide.kind === "variable") return true;
  return isLike(wide, narrow) && wide.parameters.every((each, at) => covers(each, narrow.parameters[at] as CelType));
}

import { type CelType, DYN, ERROR, isBuiltIn, isDynamic, isLike, NULL, variable } from "./types.js";

/** What is known about the type variables of one expression. */
export class Inference {
  readonly #bindings = new Map<CelType, CelType>();
  /** What the current `fit` has overwritten. */
  readonly #undo: [unknown: CelType, bound: CelType | undefined][] = [];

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
    this.#undo.length = 0;
    if (this.#allFit(actual, expected)) return true;
    for (const [unknown, bound] of this.#undo.reverse()) {
      if (bound) this.#bindings.set(unknown, bound);
      else this.#bindings.delete(unknown);
    }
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

  /** Whether a type, written out, would have more than so many parts. */
  isLarger(type: CelType, limit: number): boolean {
    const parts = [type];
    for (const part of parts) {
      const bound = this.#bindings.get(part);
      if (parts.push(...(bound ? [bound] : part.parameters)) > limit) return true;
    }
    return false;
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
    this.#undo.push([unknown, bound]);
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

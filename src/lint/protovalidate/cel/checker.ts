// The library evaluates CEL but exports no type checker.
import type { EnumValue, Field, Message } from "../../../compiler/schema/model.js";
import { didYouMean } from "../../../system/util/nearest.js";
import { resultOf } from "./calls.js";
import type { Declarations } from "./declarations.js";
import { FUNCTIONS } from "./functions.js";
import { Inference } from "./inference.js";
import { dottedName, type Expr, type ExprOf } from "./parse.js";
import { asWritten } from "./tokens.js";
import * as types from "./types.js";
import { type CelType, DYN, ERROR, isBuiltIn, typeName } from "./types.js";

const CONSTANT_TYPES: Readonly<Record<string, CelType>> = {
  boolValue: types.BOOL,
  bytesValue: types.BYTES,
  doubleValue: types.DOUBLE,
  int64Value: types.INT,
  uint64Value: types.UINT,
  stringValue: types.STRING,
  nullValue: types.NULL,
};

/** Each `.map(x, {x: x})` doubles a type. */
const MAX_TYPE_PARTS = 2000;

/** Hears what the names in an expression mean, as far as the types tell. An `id` is that of a node in the tree. */
export interface NameListener {
  variable(expr: Expr): void;
  /** A type or an enum value, by a dotted name. */
  constant(expr: Expr, definition: Message | EnumValue | undefined): void;
  /** The type of a message literal. */
  message(id: bigint, message: Message): void;
  field(id: bigint, field: Field): void;
  mapKey(id: bigint): void;
}

/** Works out the types in one expression. What is wrong has type `ERROR`, which fits anywhere. */
export class Checker {
  readonly #variables: ReadonlyMap<string, CelType>;
  readonly #declarations: Declarations;
  readonly #problems: Set<string>;
  readonly #listener: NameListener | undefined;
  readonly #inference = new Inference();
  readonly #types = new Map<Expr, CelType>();
  /** The variables of the macros around the current expression. */
  #locals = new Map<string, CelType>();

  constructor(
    variables: ReadonlyMap<string, CelType>,
    declarations: Declarations,
    problems: Set<string>,
    listener?: NameListener,
  ) {
    this.#listener = listener;
    this.#variables = variables;
    this.#declarations = declarations;
    this.#problems = problems;
  }

  check(expr: Expr | undefined): CelType {
    const found = this.#infer(expr as Expr);
    const type = this.#inference.isLarger(found, MAX_TYPE_PARTS) ? this.#fail("a type in it is too large") : found;
    this.#types.set(expr as Expr, type);
    return type;
  }

  /** The type of a part of what was checked, given all that the rest revealed. */
  finalType(expr: Expr): CelType {
    return this.#inference.resolve(this.#types.get(expr) ?? DYN, DYN);
  }

  #infer(expr: Expr): CelType {
    const { case: kind, value } = expr.exprKind;
    const name = dottedName(expr);
    const named = name === undefined ? undefined : this.#lookUp(name, expr);
    if (named) return named;
    switch (kind) {
      case "constExpr":
        return CONSTANT_TYPES[value.constantKind.case ?? ""] ?? DYN;
      case "identExpr":
        return this.#fail(`"${name}" is not defined${didYouMean(value.name, this.#variables.keys())}`);
      case "selectExpr": {
        const selected = this.#select(
          this.#inference.resolve(this.check(value.operand)),
          asWritten(value.field),
          expr.id,
        );
        return value.testOnly ? types.BOOL : selected;
      }
      case "callExpr":
        return this.#call(value);
      case "listExpr":
        return types.listOf(this.#common(value.elements));
      case "structExpr":
        return value.messageName === "" ? this.#map(value) : this.#message(value, expr.id);
      case "comprehensionExpr":
        return this.#loop(value);
      default:
        return DYN;
    }
  }

  /** A leading dot passes over the variables of macros. */
  #lookUp(name: string, expr: Expr): CelType | undefined {
    const isLocal = this.#locals.has(name.split(".", 1)[0] as string);
    const absolute = name.replace(/^\./, "");
    const variable = isLocal ? this.#locals.get(name) : this.#variables.get(absolute);
    // The accumulator of a macro is not written.
    if (variable && !name.startsWith("@")) this.#listener?.variable(expr);
    if (variable || isLocal) return variable;
    const constant = this.#declarations.constant(absolute);
    if (constant) this.#listener?.constant(expr, constant.definition);
    return constant?.type;
  }

  #select(operand: CelType, name: string, id: bigint): CelType {
    if (operand.kind === "message") {
      const message = this.#declarations.message(operand.name);
      // An image may leave the type's file out.
      return message ? this.#fieldOf(message, name, id) : DYN;
    }
    if (isBuiltIn(operand, "map")) {
      this.#listener?.mapKey(id);
      return operand.parameters[1] as CelType;
    }
    if (operand.kind === "variable") this.#inference.fit([DYN], [operand]);
    else if (operand !== ERROR && !types.isDynamic(operand)) this.#fail(`type ${typeName(operand)} has no fields`);
    return DYN;
  }

  #fieldOf(message: Message, name: string, id: bigint): CelType {
    const field = this.#declarations.field(message, name);
    if (field) {
      this.#listener?.field(id, field);
      return types.fieldType(field);
    }
    const names = message.fields.map((each) => each.name);
    return this.#fail(`${message.fullName} has no field "${name}"${didYouMean(name, names)}`);
  }

  #call({ target, function: called, args }: ExprOf<"callExpr">): CelType {
    const own = asWritten(called).replace(/^\./, "");
    const qualified = target && `${dottedName(target)}.${own}`;
    if (qualified?.startsWith("optional.") && !this.#locals.has("optional")) {
      return this.#fail(`there is no function "${qualified}", as Protovalidate has no optional values`);
    }
    const name = qualified && FUNCTIONS.has(qualified) ? qualified : own;
    const isMethod = target !== undefined && name === own;
    const operands = (isMethod ? [target, ...args] : args).map((operand) => this.check(operand));
    return resultOf({ name, isMethod, operands }, this.#inference, this.#problems);
  }

  #common(items: readonly (Expr | undefined)[]): CelType {
    if (items.length === 0) return this.#inference.fresh();
    return items.map((item) => this.check(item)).reduce((common, type) => this.#inference.join(common, type));
  }

  #map({ entries }: ExprOf<"structExpr">): CelType {
    const keys = entries.map(({ keyKind }) => keyKind.value as Expr);
    return types.mapOf(this.#common(keys), this.#common(entries.map(({ value }) => value)));
  }

  #message({ messageName, entries }: ExprOf<"structExpr">, literalId: bigint): CelType {
    const message = this.#declarations.message(messageName.replace(/^\./, ""));
    if (message === undefined) return this.#fail(`there is no message "${messageName}"`);
    this.#listener?.message(literalId, message);
    for (const { id, keyKind, value } of entries) {
      const name = asWritten(keyKind.value as string);
      const [given, wanted] = [this.check(value), this.#fieldOf(message, name, id)];
      if (this.#inference.fit([wanted], [given])) continue;
      this.#fail(`field "${name}" has type ${typeName(wanted)}, not ${typeName(given)}`);
    }
    return types.messageType(message.fullName);
  }

  #loop(loop: ExprOf<"comprehensionExpr">): CelType {
    const item = this.#itemOf(this.#inference.resolve(this.check(loop.iterRange)));
    const accumulator = this.check(loop.accuInit);
    const outer = this.#locals;
    this.#locals = new Map(outer).set(loop.accuVar, accumulator).set(asWritten(loop.iterVar), item);
    this.#inference.fit([accumulator], [this.check(loop.loopStep)]);
    const result = this.check(loop.result);
    this.#locals = outer;
    return this.#inference.resolve(result);
  }

  #itemOf(range: CelType): CelType {
    if (isBuiltIn(range, "list") || isBuiltIn(range, "map")) return range.parameters[0] as CelType;
    if (range.kind === "variable") this.#inference.fit([DYN], [range]);
    else if (range !== DYN && range !== ERROR)
      return this.#fail(`a macro needs a list or a map, not ${typeName(range)}`);
    return DYN;
  }

  #fail(problem: string): CelType {
    this.#problems.add(problem);
    return ERROR;
  }
}

import type { Report } from "../../compiler/findings/report.js";
import { isExtension } from "../../compiler/schema/fields.js";
import type { Field, FieldValue, Message, MessageValue, Value } from "../../compiler/schema/model.js";
import { findValue, getMessage } from "../../compiler/schema/values.js";
import { describe } from "../wording.js";
import { placeOf } from "./place.js";

export interface Owner {
  readonly element: Message | Field;
  report(report: Report): void;
}

/**
 * A message among an element's Protovalidate options, such as `(buf.validate.field).string`. Rules are read by name,
 * which has stayed the same through the releases of validate.proto.
 */
export class Rules {
  readonly value: MessageValue;
  readonly #owner: Owner;
  readonly #path: readonly string[];

  private constructor(owner: Owner, path: readonly string[], value: MessageValue) {
    this.value = value;
    this.#owner = owner;
    this.#path = path;
  }

  static of(owner: Owner, option: string): Rules | undefined {
    const value = getMessage(owner.element.options, option);
    return value && new Rules(owner, [option], value);
  }

  child(name: string): Rules | undefined {
    const value = getMessage(this.value, name);
    return value && new Rules(this.#owner, [...this.#path, name], value);
  }

  get(name: string): Value | undefined {
    return this.all(name)[0];
  }

  all(name: string): readonly Value[] {
    return findValue(this.value, name)?.values ?? [];
  }

  has(name: string): boolean {
    return this.all(name).length > 0;
  }

  /** A length or a number of items. */
  count(name: string): bigint | undefined {
    const value = this.get(name);
    return typeof value === "bigint" ? value : undefined;
  }

  /** What is set, apart from predefined rules. */
  standard(): FieldValue[] {
    return this.value.fields.filter(({ field, values }) => values.length > 0 && !isExtension(field));
  }

  /** A rule as messages name it, like `repeated.items.string.min_len`. */
  label(name: string): string {
    return [...this.#path.slice(1), name].join(".");
  }

  /**
   * `problem` continues a sentence that starts with the element's name. `fault` tells it from the rule's other
   * problems; baselines store it, so it is never reworded.
   */
  report(name: string, fault: string, problem: string, index?: number): void {
    const { element, report } = this.#owner;
    const option = [...this.#path, name];
    const part = placeOf(element, index === undefined ? { option } : { option, index });
    const message = `${describe(element)} ${problem}${problem.endsWith("?") ? "" : "."}`;
    // The part can be wider than the rule at fault, which a baseline must tell from its neighbours.
    const detail = `${option.join(".")}${index ? `[${index}]` : ""}, ${fault}`;
    report(part ? { element, part, message, detail } : { element, message, detail });
  }

  /** For two rules that contradict each other. */
  reportBoth(first: string, second: string, fault: string, problem: string): void {
    this.report(first, `${fault} ${second}`, problem);
    this.report(second, `${fault} ${first}`, problem);
  }
}

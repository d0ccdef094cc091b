import { BREAKING_CATALOG } from "../../breaking/catalog.js";
import { COMPILE, FORMAT } from "../../compiler/source/diagnostic.js";
import type { ExtraRules } from "../../config/rules/catalog.js";
import { LINT_CATALOG } from "../../lint/catalog.js";
import { Failure } from "../../system/failure.js";

/** Rules and categories of both kinds share one set of IDs, because severities and `explain` do not tell them apart. */
export class TakenIds {
  /** Completes "is taken by". */
  readonly #owners = new Map<string, string>([
    [COMPILE, "compile errors"],
    [FORMAT, "the format check"],
  ]);

  constructor(plugins: readonly ExtraRules[]) {
    for (const catalog of [LINT_CATALOG, BREAKING_CATALOG]) this.#note(catalog, "a built-in");
    for (const each of plugins) this.#note(each, "a plugin's");
  }

  /** Takes the IDs of a custom rule and of its own categories, which other custom rules of its kind may share. */
  claim({ kind, rules, categories }: ExtraRules, modulePath: string): void {
    const take = (id: string, owner: string, isShared: boolean): void => {
      const first = this.#owners.get(id);
      if (first !== undefined && !(isShared && first === owner)) {
        throw new Failure(
          `${modulePath}: the rule ${rules[0]?.id} cannot use the ID ${id}, which is taken by ${first}`,
        );
      }
      this.#owners.set(id, owner);
    };
    for (const { id } of rules) take(id, `a ${kind} rule in ${modulePath}`, false);
    for (const { id } of categories) take(id, `a custom ${kind} category`, true);
  }

  #note({ kind, rules, categories }: ExtraRules, whose: string): void {
    for (const { id } of rules) this.#owners.set(id, `${whose} ${kind} rule`);
    for (const { id } of categories) this.#owners.set(id, `${whose} ${kind} category`);
  }
}

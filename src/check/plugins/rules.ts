// The rules and categories that a plugin lists.

import type { Category, RuleInfo } from "../../config/rules/catalog.js";
import { Failure } from "../../system/failure.js";
import { type FieldType, message, repeated, STRING, type ValueOf } from "../../system/util/declare-message.js";
import type { CheckKind } from "../verdict/run.js";
import { CATEGORY, PAGE_REQUEST, RULE, RULE_TYPES } from "./messages.js";
import type { Call } from "./rpc.js";

const PAGE_SIZE = 250;

type Listed = ValueOf<typeof CATEGORY>;

export interface PluginCatalog {
  readonly rules: Readonly<Record<CheckKind, readonly RuleInfo[]>>;
  readonly categories: readonly Category[];
  /** Of every rule and category. */
  readonly ids: readonly string[];
}

export async function listRules(call: Call, plugin: string): Promise<PluginCatalog> {
  const [rules, categories] = await Promise.all([
    allPages(call, "ListRules", RULE),
    allPages(call, "ListCategories", CATEGORY),
  ]);
  const ids = [...rules, ...categories].map(({ id }) => id);
  if (ids.includes("")) throw new Failure("it lists a rule or category without an ID");
  const repeat = ids.find((id, index) => ids.indexOf(id) !== index);
  if (repeat !== undefined) throw new Failure(`it lists ${repeat} twice`);
  for (const category of categories) checkListed(category, category.replacementIds, categories);
  for (const rule of rules) {
    if (rule.purpose === "") throw new Failure(`its rule ${rule.id} has no purpose`);
    if (rule.isDefault && rule.isDeprecated) throw new Failure(`its rule ${rule.id} is both default and deprecated`);
    checkListed(rule, rule.categoryIds, categories);
    checkListed(rule, rule.replacementIds, rules);
  }

  const ofKind = (kind: CheckKind): RuleInfo[] =>
    rules
      .filter(({ type }) => type === RULE_TYPES[kind])
      .map(({ id, categoryIds, purpose, isDefault, isDeprecated, replacementIds }) => ({
        ...{ id, categories: { v2: categoryIds }, purpose, rationale: "", isDefault, plugin },
        ...(isDeprecated && { replacedBy: replacementIds }),
      }));
  return {
    rules: { lint: ofKind("lint"), breaking: ofKind("breaking") },
    categories: categories.map(({ id, isDeprecated, replacementIds }) =>
      isDeprecated ? { id, successors: replacementIds } : { id },
    ),
    ids,
  };
}

function checkListed({ id }: Listed, named: readonly string[], listed: readonly Listed[]): void {
  const missing = named.find((name) => !listed.some((each) => each.id === name));
  if (missing !== undefined) throw new Failure(`${id} refers to ${missing}, which the plugin does not list`);
}

async function allPages<Item>(call: Call, method: string, item: FieldType<Item>): Promise<Item[]> {
  const response = message({ nextPageToken: [1, STRING], items: [2, repeated(item)] });
  const pages: Item[][] = [];
  const seen = new Set<string>();
  for (let pageToken: string | undefined; pageToken !== ""; ) {
    const page = await call(method, PAGE_REQUEST.encode({ pageSize: PAGE_SIZE, pageToken }), response);
    pages.push(page.items);
    pageToken = page.nextPageToken;
    if (seen.has(pageToken)) throw new Failure(`the pages of its ${method} go round in a circle`);
    seen.add(pageToken);
  }
  return pages.flat();
}

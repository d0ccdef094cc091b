import type { MessageValue, Value } from "../../../compiler/schema/model.js";
import { getMessage, getMessages, getString, isMessageValue } from "../../../compiler/schema/values.js";
import { type Annotation, annotationsOf } from "../../annotations.js";
import { inCategories } from "../../categories.js";
import { inService, usingGoogleApi, variants } from "../../examples.js";
import type { BreakingRule } from "../../rule.js";
import { describe, quote } from "../../wording.js";

interface Binding {
  readonly verb: string;
  readonly path: string;
  readonly body: string;
  readonly responseBody: string;
}

const HTTP: Annotation = { name: "google.api.http", number: 72295728 };
const VERBS = ["get", "put", "post", "delete", "patch"];

const routed = (rule: string): string =>
  usingGoogleApi(
    "annotations",
    inService(`rpc Find(Query) returns (Order) {\n  option (google.api.http) = { ${rule} };\n}`),
  );

export const HTTP_RULES: readonly BreakingRule[] = [
  {
    id: "RPC_SAME_HTTP_BINDINGS",
    isExact: true,
    categories: inCategories("FILE", "PACKAGE", "WIRE_JSON"),
    purpose: "An RPC keeps each of its HTTP bindings: the verb, the route and the bodies.",
    rationale: "REST clients know the RPC only by what `google.api.http` says. A binding may be added, or match more.",
    hurts: ["api"],
    examples: variants(
      routed,
      'get: "/v1/order"',
      'get: "/v1/orders"',
      'get: "/v1/orders" additional_bindings { get: "/v1/order" }',
    ),
    method(previous, current, context): void {
      const [old = [], now = []] = annotationsOf(previous, current, HTTP, context)?.map(bindingsOf) ?? [];
      // Nearly all are as they were, which spares them the matching.
      const texts = new Set(now.map(textOf));
      const dropped = old.filter(
        (binding) => !texts.has(textOf(binding)) && !now.some((each) => serves(each, binding)),
      );
      if (dropped.length === 0) return;
      const added = now.filter((each) => !old.some((binding) => serves(each, binding)));
      for (const [index, lost] of dropped.entries()) {
        const successor =
          added.find(({ path }) => path === lost.path) ?? (added.length === dropped.length ? added[index] : undefined);
        const [before, after] = [textOf(lost), successor && textOf(successor)];
        context.report({
          before,
          parts: [{ option: [HTTP.name] }, "name"],
          message: after
            ? `${describe(current)} changed its HTTP binding from ${quote(before)} to ${quote(after)}.`
            : `${describe(current)} lost its HTTP binding ${quote(before)}.`,
          advice: "Keep the old one under additional_bindings.",
        });
      }
    },
  },
];

function bindingsOf(rules: readonly Value[]): Binding[] {
  return rules
    .filter(isMessageValue)
    .flatMap((rule) => [...ownBinding(rule), ...bindingsOf(getMessages(rule, "additional_bindings"))]);
}

function ownBinding(rule: MessageValue): Binding[] {
  const custom = getMessage(rule, "custom");
  const named = VERBS.find((each) => getString(rule, each) !== undefined);
  const verb = named?.toUpperCase() ?? getString(custom, "kind");
  const path = named ? getString(rule, named) : getString(custom, "path");
  if (verb === undefined || path === undefined) return [];
  return [{ verb, path, body: getString(rule, "body") ?? "", responseBody: getString(rule, "response_body") ?? "" }];
}

/** Whether every request for `old` still reaches the RPC, and fills the same fields. */
function serves(binding: Binding, old: Binding): boolean {
  if (binding.body !== old.body || binding.responseBody !== old.responseBody) return false;
  return (binding.verb === old.verb || binding.verb === "*") && matchesAllOf(binding.path, old.path);
}

/** Reads the old template as a path, in which a wildcard is matched only by one that is as wide. */
function matchesAllOf(template: string, old: string): boolean {
  const [wide, narrow] = [spelledOut(template), spelledOut(old)];
  if (wide === narrow) return true;
  const pattern = wide.replace(/\*\*|\W/g, (token) => {
    if (token === "**") return "[^{}:]*";
    return token === "*" ? "(?:\\*|[^{}:/*]+)" : `\\${token}`;
  });
  return new RegExp(`^${pattern}$`).test(narrow);
}

/** `{id}` is short for `{id=*}`. */
function spelledOut(template: string): string {
  return template.replace(/\{([^{}=]+)\}/g, "{$1=*}");
}

function textOf({ verb, path, body, responseBody }: Binding): string {
  return [`${verb} ${path}`, body && `body ${body}`, responseBody && `response body ${responseBody}`]
    .filter(Boolean)
    .join(", ");
}

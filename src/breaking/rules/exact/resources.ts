// What Google's API annotations promise about resources and client methods.
import type { File, Message, MessageValue, Value } from "../../../compiler/schema/model.js";
import { findValue, getString, isMessageValue } from "../../../compiler/schema/values.js";
import { fileOf } from "../../../compiler/schema/walk.js";
import { type Annotation, annotationsOf, readAnnotation } from "../../annotations.js";
import { ALL_BUT_CSR, CODE } from "../../categories.js";
import { inMessage, inService, usingGoogleApi, variants } from "../../examples.js";
import type { BreakingContext, BreakingRule } from "../../rule.js";
import { describe, quote } from "../../wording.js";

const RESOURCE: Annotation = { name: "google.api.resource", number: 1053 };
const RESOURCE_DEFINITION: Annotation = { name: "google.api.resource_definition", number: 1053 };
const METHOD_SIGNATURE: Annotation = { name: "google.api.method_signature", number: 1051 };

export const RESOURCE_RULES: readonly BreakingRule[] = [
  {
    id: "RESOURCE_SAME_PATTERNS",
    isExact: true,
    categories: ALL_BUT_CSR,
    purpose: "A google.api.resource keeps its type and each of its patterns.",
    rationale:
      "Clients store and build resource names by the patterns, and generated helpers are named after their variables.",
    hurts: ["api"],
    examples: variants(
      (patterns) =>
        usingGoogleApi(
          "resource",
          inMessage(`option (google.api.resource) = { type: "acme.example/Order" ${patterns} };`),
        ),
      'pattern: "orders/{order}"',
      'pattern: "shops/{shop}/orders/{order}"',
      'pattern: "orders/{order}" pattern: "shops/{shop}/orders/{order}"',
    ),
    message: (previous, current, context) => keepsResources(previous, current, RESOURCE, context),
    file: (previous, current, context) => keepsResources(previous, current, RESOURCE_DEFINITION, context),
  },
  {
    id: "RPC_SAME_METHOD_SIGNATURES",
    isExact: true,
    categories: CODE,
    purpose: "An RPC keeps each of its google.api.method_signature options.",
    rationale: "Each becomes a method of the generated client, with those fields as its parameters, in that order.",
    hurts: ["code"],
    examples: variants(
      (fields) =>
        usingGoogleApi(
          "client",
          inService(`rpc Find(Query) returns (Order) {\n  option (google.api.method_signature) = "${fields}";\n}`),
        ),
      "shop,id",
      "id,shop",
    ),
    method(previous, current, context): void {
      const signatures = annotationsOf(previous, current, METHOD_SIGNATURE, context);
      const [old = [], now = []] =
        signatures?.map((values) => values.map((each) => `${each}`.replace(/\s/g, ""))) ?? [];
      for (const lost of old.filter((each) => !now.includes(each))) {
        context.report({
          before: lost,
          parts: [{ option: [METHOD_SIGNATURE.name] }, "name"],
          message: `${describe(current)} lost its method signature ${quote(lost)}.`,
          advice: "Keep it, and add new signatures after it.",
        });
      }
    },
  },
];

function keepsResources(
  previous: Message | File,
  current: Message | File,
  annotation: Annotation,
  context: BreakingContext,
): void {
  const [old = [], now = []] = annotationsOf(previous, current, annotation, context) ?? [];
  for (const resource of old.filter(isMessageValue)) {
    const type = getString(resource, "type") ?? "";
    const isSameType = (each: Value): each is MessageValue =>
      isMessageValue(each) && (getString(each, "type") ?? "") === type;
    const kept = now.find(isSameType) ?? resourcesAround(current, context).find(isSameType);
    const patterns = patternsOf(kept);
    for (const lost of kept ? patternsOf(resource).filter((each) => !patterns.includes(each)) : [undefined]) {
      context.report({
        before: lost ?? type,
        parts: [{ option: [annotation.name] }],
        message: `${describe(current)} lost ${lost ? `the pattern ${quote(lost)} of ` : ""}the resource type ${quote(type)}.`,
        advice: lost ? "Keep it, and add new patterns after it." : "Keep the type until the next version of the API.",
        // The names of variables are in generated code only.
        isHarmless: ({ promised }) =>
          promised !== "code" && lost !== undefined && patterns.map(shapeOf).includes(shapeOf(lost)),
      });
    }
  }
}

/** A resource may be declared on any message or file of its package. */
function resourcesAround(element: Message | File, { current }: BreakingContext): Value[] {
  const read = (each: Message | File, annotation: Annotation): readonly Value[] =>
    readAnnotation(each, annotation, () => current.find("field", annotation.name)) ?? [];
  return current
    .filesIn(fileOf(element).package)
    .flatMap((file) => [...read(file, RESOURCE_DEFINITION), ...file.messages.flatMap((each) => read(each, RESOURCE))]);
}

function patternsOf(resource: MessageValue | undefined): string[] {
  return findValue(resource, "pattern")?.values.map(String) ?? [];
}

function shapeOf(pattern: string): string {
  return pattern.replace(/\{[^{}=]*/g, "{");
}

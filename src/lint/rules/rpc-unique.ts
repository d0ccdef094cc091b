import type { LintConfig } from "../../config/module-config.js";
import { groupBy } from "../../system/util/group-by.js";
import { STANDARD_STYLE } from "../categories.js";
import { DECLARATIONS, exampleService } from "../examples.js";
import type { MethodOutline, Outline } from "../outline.js";
import { isAllowedEmpty, REQUEST, RESPONSE, type Signature } from "../rpc-sides.js";
import type { LintRule, OutlineContext } from "../rule.js";
import { describe } from "../wording.js";

export const RPC_UNIQUE_RULE: LintRule = {
  id: "RPC_REQUEST_RESPONSE_UNIQUE",
  categories: STANDARD_STYLE,
  purpose: "Each request and response message serves one RPC, in one direction.",
  rationale:
    "A field added to a shared message appears in every RPC that uses it, wanted or not. " +
    "`rpc_allow_same_request_response` lets one RPC use a message both ways. " +
    "`rpc_allow_google_protobuf_empty_requests` and `rpc_allow_google_protobuf_empty_responses` let RPCs share " +
    "`google.protobuf.Empty`.",
  examples: {
    bad: exampleService("rpc GetOrder(Order) returns (Order);", ["Order"]),
    good: DECLARATIONS.method("GetOrder"),
  },
  method(element, { options, report }) {
    if (options.rpcAllowSameRequestResponse || element.inputName !== element.outputName) return;
    if (exclusiveTypes(element, options).size === 0) return;
    const message = `${describe(element)} has "${element.inputName}" as both request and response; they should differ.`;
    report({ message });
  },
  outlines(files, context) {
    const users = files.flatMap((file) => file.methods.map((method) => ({ file, method })));
    for (const [typeName, sharers] of groupBy(users, ({ method }) => exclusiveTypes(method, context.options))) {
      if (sharers.length > 1) reportSharing(typeName, sharers, context);
    }
  },
};

/** The messages that an RPC may not share. */
function exclusiveTypes(method: Signature, config: LintConfig): Set<string> {
  const sides = [REQUEST, RESPONSE].filter((side) => !isAllowedEmpty(method, side, config));
  return new Set(sides.map((side) => method[side.typeName]));
}

function reportSharing(
  typeName: string,
  users: readonly { readonly file: Outline; readonly method: MethodOutline }[],
  { report }: OutlineContext,
): void {
  const others = users.length === 2 ? "another RPC" : `${users.length - 1} other RPCs`;
  for (const { file, method } of users) {
    report({
      file,
      site: method.site,
      element: method.fullName,
      detail: typeName,
      message: `${describe(method)} shares "${typeName}" with ${others}; it should have a message of its own.`,
      hint: `It is also used by "${users.find((user) => user.method !== method)?.method.fullName}".`,
    });
  }
}

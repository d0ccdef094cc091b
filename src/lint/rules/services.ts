import { toPascalCase } from "../../system/util/casing.js";
import { inEveryVersion, STANDARD_STYLE } from "../categories.js";
import { DECLARATIONS, exampleService } from "../examples.js";
import { isAllowedEmpty, REQUEST, RESPONSE, type RpcSide } from "../rpc-sides.js";
import type { LintRule } from "../rule.js";
import { describe } from "../wording.js";

const GOOD_RPC = DECLARATIONS.method("GetOrder");

const serviceSuffix: LintRule = {
  id: "SERVICE_SUFFIX",
  categories: STANDARD_STYLE,
  purpose: "Service names end in Service, or in the configured suffix.",
  rationale:
    "Services and messages share a namespace, and the suffix leaves the plain noun to the message. " +
    "`service_suffix` sets another suffix.",
  fixes: "unsafe",
  examples: { bad: DECLARATIONS.service("Orders"), good: DECLARATIONS.service("OrderService") },
  service(element, { options: { serviceSuffix: suffix }, report }) {
    if (element.name.endsWith(suffix)) return;
    report({
      part: "name",
      message: `${describe(element)} should end in "${suffix}".`,
      fix() {
        // The casing rule would take such a suffix apart again.
        if (toPascalCase(`A${suffix}`) !== `A${suffix}`) return undefined;
        const hasSuffix = element.name.toLowerCase().endsWith(suffix.toLowerCase());
        const stem = hasSuffix ? element.name.slice(0, -suffix.length) : element.name;
        return { kind: "rename", element, name: stem + suffix };
      },
    });
  },
};

function standardName(id: string, side: RpcSide): LintRule {
  const { noun, suffix, part } = side;
  return {
    id,
    categories: STANDARD_STYLE,
    purpose: `The ${noun} of an RPC is named <Rpc>${suffix} or <Service><Rpc>${suffix}.`,
    rationale:
      `A ${noun} that is named after its RPC is easy to find, and nobody is tempted to reuse it. ` +
      `\`rpc_allow_google_protobuf_empty_${noun}s\` also allows \`google.protobuf.Empty\`.`,
    fixes: "unsafe",
    examples: { bad: GOOD_RPC.replaceAll(`GetOrder${suffix}`, "Order"), good: GOOD_RPC },
    method(element, { options, report }) {
      if (isAllowedEmpty(element, side, options)) return;
      const fullName = element[side.typeName];
      const name = fullName.slice(fullName.lastIndexOf(".") + 1);
      const short = toPascalCase(element.name) + suffix;
      if (name === short) return;
      const long = toPascalCase(element.parent.name) + short;
      if (name === long) return;
      report({
        part,
        message: `${describe(element)} has the ${noun} "${name}"; it should be "${short}" or "${long}".`,
        fix() {
          const message = element[part];
          // A message of another package was not made for this RPC.
          if (message?.file.package !== element.file.package) return undefined;
          return { kind: "rename", element: message, name: short, fallbackName: long };
        },
      });
    },
  };
}

function noStreaming(id: string, { noun, sender, suffix, isStreaming }: RpcSide): LintRule {
  const unary = "rpc GetOrder(GetOrderRequest) returns (GetOrderResponse);";
  const streaming = unary.replace(`(GetOrder${suffix})`, `(stream GetOrder${suffix})`);
  return {
    id,
    categories: inEveryVersion(["UNARY_RPC"]),
    purpose: `No RPC streams its ${noun}s.`,
    rationale: "Some transports and proxies cannot carry streams, and a stream is harder to retry and to balance.",
    examples: { bad: exampleService(streaming, ["GetOrderRequest", "GetOrderResponse"]), good: GOOD_RPC },
    method(element, { report }) {
      if (!element[isStreaming]) return;
      report({ message: `${describe(element)} streams from the ${sender}; it should have a single ${noun}.` });
    },
  };
}

export const SERVICE_RULES: readonly LintRule[] = [
  serviceSuffix,
  standardName("RPC_REQUEST_STANDARD_NAME", REQUEST),
  standardName("RPC_RESPONSE_STANDARD_NAME", RESPONSE),
  noStreaming("RPC_NO_CLIENT_STREAMING", REQUEST),
  noStreaming("RPC_NO_SERVER_STREAMING", RESPONSE),
];

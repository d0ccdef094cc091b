import { getEnumName } from "../../compiler/schema/values.js";
import { ALL, CODE } from "../categories.js";
import { inService, variants } from "../examples.js";
import { replacedType } from "../renames/replacement.js";
import type { BreakingRule } from "../rule.js";
import { optionStatement, sameValue } from "../same-value.js";
import { describe } from "../wording.js";

const NEW_RPC_ADVICE = "Add an RPC with a new name, and deprecate this one.";
const rpc = (request: string, response: string, end = ";"): string =>
  `rpc Find(${request}) returns (${response})${end}`;
const FIND = rpc("Query", "Order");

const SIDES = [
  {
    typeRuleId: "RPC_SAME_REQUEST_TYPE",
    streamingRuleId: "RPC_SAME_CLIENT_STREAMING",
    noun: "request",
    sender: "client",
    part: "input",
    typeName: "inputName",
    isStreaming: "isClientStreaming",
    retyped: rpc("Order", "Order"),
    streamed: rpc("stream Query", "Order"),
  },
  {
    typeRuleId: "RPC_SAME_RESPONSE_TYPE",
    streamingRuleId: "RPC_SAME_SERVER_STREAMING",
    noun: "response",
    sender: "server",
    part: "output",
    typeName: "outputName",
    isStreaming: "isServerStreaming",
    retyped: rpc("Query", "Query"),
    streamed: rpc("Query", "stream Order"),
  },
] as const;

export const SERVICE_RULES: readonly BreakingRule[] = [
  {
    id: "RPC_NO_DELETE",
    categories: CODE,
    purpose: "No RPC is deleted.",
    rationale: "Code that calls or implements the RPC no longer compiles.",
    hurts: ["code"],
    examples: variants(inService, FIND, "", rpc("Query", "Order", " { option deprecated = true; }")),
    service(previous, current, { report }): void {
      const kept = new Set(current.methods.map(({ name }) => name));
      for (const method of previous.methods.filter(({ name }) => !kept.has(name))) {
        report({
          subject: method,
          before: method.name,
          message: `${describe(method)} was deleted.`,
          advice: "Keep it, with the option deprecated = true, until nothing calls it.",
          replaced: { previous: method },
        });
      }
    },
  },
  {
    id: "RPC_SAME_IDEMPOTENCY_LEVEL",
    categories: ALL,
    purpose: "An RPC keeps its idempotency level.",
    rationale: "Clients and proxies go by the level when they retry or cache a call, or send it as an HTTP GET.",
    hurts: ["wire"],
    examples: variants(inService, rpc("Query", "Order", " { option idempotency_level = NO_SIDE_EFFECTS; }"), FIND),
    method: sameValue({
      ...optionStatement("idempotency_level"),
      read: ({ options }) => getEnumName(options, "idempotency_level") ?? "IDEMPOTENCY_UNKNOWN",
      advice: NEW_RPC_ADVICE,
    }),
  },
  ...SIDES.flatMap((side): BreakingRule[] => [
    {
      id: side.typeRuleId,
      categories: ALL,
      purpose: `An RPC keeps its ${side.noun} type.`,
      rationale: `What an old ${side.sender} sends would be read as another message.`,
      hurts: ["wire", "json", "code"],
      examples: variants(inService, FIND, side.retyped),
      method: sameValue({
        name: `${side.noun} type`,
        read: (method) => method[side.typeName],
        parts: [side.part],
        isHarmless: (previous, current, proof) => proof.areAlike(previous[side.part], current[side.part]),
        replaced: (previous, current) => replacedType(previous[side.part], current[side.part]),
        advice: NEW_RPC_ADVICE,
      }),
    },
    {
      id: side.streamingRuleId,
      categories: ALL,
      purpose: `An RPC's ${side.noun} stays streamed or stays single.`,
      rationale: "The two ends would disagree on how many messages a call has.",
      hurts: ["wire", "json", "code"],
      examples: variants(inService, FIND, side.streamed),
      method: sameValue({
        name: side.noun,
        read: (method) => (method[side.isStreaming] ? "streaming" : "unary"),
        advice: NEW_RPC_ADVICE,
      }),
    },
  ]),
];

import type { Enum, Message } from "../../compiler/schema/model.js";
import { ALL_BUT_WIRE } from "../categories.js";
import { inEdition, inEnum, inMessage, variants } from "../examples.js";
import type { BreakingRule } from "../rule.js";
import { sameValue } from "../same-value.js";

const SHARED = {
  categories: ALL_BUT_WIRE,
  rationale: "With best-effort support, as in proto2, JSON names may collide and runtimes may refuse the type.",
  hurts: ["json"],
} as const;
const BEST_EFFORT = "option features.json_format = LEGACY_BEST_EFFORT;";

const keepsJsonSupport = sameValue<Message | Enum>({
  name: "JSON support",
  read: ({ features }) => features.jsonFormat,
  allows: (_before, after) => after === "ALLOW",
  parts: [{ option: ["features", "json_format"] }],
  advice: "Stay with proto3, or in an edition leave features.json_format at ALLOW.",
});

export const JSON_FORMAT_RULES: readonly BreakingRule[] = [
  {
    ...SHARED,
    id: "MESSAGE_SAME_JSON_FORMAT",
    purpose: "A message that fully supports JSON keeps doing so.",
    examples: variants((body) => inEdition(inMessage(body)), "", BEST_EFFORT),
    message: keepsJsonSupport,
  },
  {
    ...SHARED,
    id: "ENUM_SAME_JSON_FORMAT",
    purpose: "An enum that fully supports JSON keeps doing so.",
    examples: variants((body) => inEdition(inEnum(body)), "", BEST_EFFORT),
    enum: keepsJsonSupport,
  },
];

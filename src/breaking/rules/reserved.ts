// Numbers and names that a message or an enum has set aside.

import type { Enum, Message } from "../../compiler/schema/model.js";
import { ALL, CODE_AND_CSR } from "../categories.js";
import { inEnum, inMessage, inProto2Message, variants } from "../examples.js";
import { reservesName } from "../lookups.js";
import { rangesText, uncovered } from "../ranges.js";
import type { BreakingContext, BreakingRule } from "../rule.js";
import { describe, quote, reserveNames } from "../wording.js";

const RESERVED = {
  categories: ALL,
  rationale: "What is reserved once had a meaning. If it is freed and used again, old data is misread.",
  hurts: ["wire", "json"],
} as const;
const SAMPLES = ["reserved 2 to 5;", "reserved 2 to 4;", "reserved 2, 3 to 9;"] as const;

export const RESERVED_RULES: readonly BreakingRule[] = [
  {
    ...RESERVED,
    id: "RESERVED_MESSAGE_NO_DELETE",
    purpose: "What a message reserves stays reserved.",
    examples: variants(inMessage, ...SAMPLES),
    message: keepsReserved,
  },
  {
    ...RESERVED,
    id: "RESERVED_ENUM_NO_DELETE",
    purpose: "What an enum reserves stays reserved.",
    examples: variants(inEnum, ...SAMPLES),
    enum: keepsReserved,
  },
  {
    id: "EXTENSION_MESSAGE_NO_DELETE",
    categories: CODE_AND_CSR,
    purpose: "A message keeps its extension ranges.",
    rationale: "Extensions in other people's files may use the numbers, and those files would no longer compile.",
    hurts: ["code"],
    examples: variants(inProto2Message, "extensions 10 to 20;", "extensions 10 to 15;", "extensions 10 to max;"),
    message(previous, current, { report }): void {
      for (const range of previous.extensionRanges) {
        const lost = rangesText(uncovered(range, current.extensionRanges));
        if (lost === "") continue;
        report({
          before: lost,
          message: `${describe(current)} had the extension range ${rangesText([range])}, and no longer has ${lost}.`,
          advice: `Add to ${current.name}: extensions ${lost};`,
        });
      }
    },
  },
];

function keepsReserved(previous: Message | Enum, current: Message | Enum, { report }: BreakingContext): void {
  function reportFreed(freed: string, whole: string, statement: string): void {
    report({
      before: freed,
      message: `${describe(current)} no longer reserves ${freed}${freed === whole ? "" : ` of the range ${whole}`}.`,
      advice: `Add to ${current.name}: ${statement}`,
    });
  }
  for (const range of previous.reservedRanges) {
    const freed = rangesText(uncovered(range, current.reservedRanges));
    if (freed !== "") reportFreed(freed, rangesText([range]), `reserved ${freed};`);
  }
  for (const name of previous.reservedNames) {
    if (!reservesName(current, name)) reportFreed(quote(name), quote(name), reserveNames(current, [name]));
  }
}

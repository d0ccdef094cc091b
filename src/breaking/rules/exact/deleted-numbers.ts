// This has no walk of its own: the baseline calls it, through exact/reuse.ts.
import { ALL } from "../../categories.js";
import { inMessage, inPackage } from "../../examples.js";
import type { BreakingRule, Example } from "../../rule.js";

export const DELETED_NUMBER: BreakingRule = {
  id: "DELETED_NUMBER_NO_REUSE",
  isExact: true,
  categories: ALL,
  purpose: "A number whose deletion the baseline accepts is not used for something else.",
  rationale:
    "Data from before the deletion still has the number, though the earlier version no longer does. The baseline remembers it until it is reserved.",
  hurts: ["wire"],
  examples: {
    before: afterDeletion(""),
    bad: afterDeletion("int64 price = 1;"),
    good: afterDeletion("reserved 1;\nint64 price = 2;"),
  },
};

function afterDeletion(body: string): Example {
  const entry =
    '{ rule: FIELD_NO_DELETE, element: acme.v1.Order.note, detail: number 1, before: "1", file: order.proto }';
  return {
    "strop.baseline.yaml": `version: v1\nbreaking:\n  - ${entry}`,
    "order.proto": inPackage("acme.v1", inMessage(body)),
  };
}

// These have no walk of their own: exact/boundaries.ts gives them the other rules' breaks.
import { ALL, inCategories } from "../../categories.js";
import { inMessage, inPackage } from "../../examples.js";
import type { BreakingRule, Example } from "../../rule.js";

const IGNORING_UNSTABLE = { "buf.yaml": "version: v2\nbreaking:\n  ignore_unstable_packages: true" };

export const MOVED_TYPE: BreakingRule = {
  id: "MOVED_TYPE_COMPATIBLE",
  isExact: true,
  categories: inCategories("WIRE_JSON", "WIRE"),
  purpose: "What moves to another module keeps to the rules on the way.",
  rationale: "Modules are compared one by one, so nothing else holds a declaration against what it was in another.",
  hurts: [],
  yieldsTo: ["FILE_NO_DELETE", "PACKAGE_NO_DELETE"],
  examples: { before: inModule("api", "string"), bad: inModule("shared", "int32"), good: inModule("shared", "string") },
};

export const HELD_UNSTABLE_TYPE: BreakingRule = {
  id: "HELD_UNSTABLE_TYPE_COMPATIBLE",
  isExact: true,
  categories: ALL,
  purpose: "An unstable type that a stable one holds keeps to the rules.",
  rationale:
    "`ignore_unstable_packages` lets such a type change, but it is a part of every stable message or RPC that uses it.",
  hurts: [],
  examples: { before: tagged("string"), bad: tagged("int32") },
};

export const STABLE_PACKAGE: BreakingRule = {
  id: "PACKAGE_STAYS_STABLE",
  isExact: true,
  categories: ALL,
  purpose: "A file of a stable package does not pass into an unstable one.",
  rationale: "With `ignore_unstable_packages`, the new name would hide this rename and every break that comes with it.",
  hurts: [],
  examples: {
    before: { ...IGNORING_UNSTABLE, "order.proto": inPackage("acme.v1") },
    bad: { ...IGNORING_UNSTABLE, "order.proto": inPackage("acme.v2alpha1") },
  },
};

export const BOUNDARY_RULES: readonly BreakingRule[] = [MOVED_TYPE, HELD_UNSTABLE_TYPE, STABLE_PACKAGE];

function inModule(module: string, type: string): Example {
  return {
    "buf.yaml": "version: v2\nmodules: [{ path: api }, { path: shared }]\nbreaking:\n  use: [WIRE]",
    "api/cart.proto": inPackage("acme.v1"),
    "shared/money.proto": inPackage("acme.v1"),
    [`${module}/order.proto`]: inPackage("acme.v1", inMessage(`${type} id = 1;`)),
  };
}

function tagged(type: string): Example {
  return {
    ...IGNORING_UNSTABLE,
    "order.proto": inPackage("acme.v1", `import "tag.proto";\n${inMessage("acme.v1alpha1.Tag tag = 1;")}`),
    "tag.proto": inPackage("acme.v1alpha1", `message Tag { ${type} id = 1; }`),
  };
}

import type { Catalog } from "../check/catalog.js";
import type { BreakingRule } from "./rule.js";

export const BREAKING_CATALOG: Catalog<BreakingRule> = {
  kind: "breaking",
  categories: ["CSR", "FILE", "PACKAGE", "WIRE_JSON", "WIRE"].map((id) => ({ id })),
  defaultCategory: "FILE",
  rules: [],
};

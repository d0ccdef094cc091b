import type { Category, RuleInfo } from "../config/rules/catalog.js";

export const LINT_CATEGORIES: readonly Category[] = [
  { id: "MINIMAL", within: "BASIC" },
  { id: "BASIC", within: "STANDARD" },
  { id: "DEFAULT", replacedBy: "STANDARD" },
  { id: "STANDARD" },
  { id: "COMMENTS" },
  { id: "UNARY_RPC" },
  // The rest exist only in v1beta1.
  { id: "OTHER" },
  { id: "FILE_LAYOUT" },
  { id: "PACKAGE_AFFINITY" },
  { id: "SENSIBLE" },
  { id: "STYLE_BASIC", within: "STYLE_STANDARD" },
  { id: "STYLE_DEFAULT", replacedBy: "STYLE_STANDARD" },
  { id: "STYLE_STANDARD" },
];

type Membership = RuleInfo["categories"];

/** A rule that is in the same categories in v1 and v2, and in v1beta1 too unless that is given. */
export function inEveryVersion(categories: readonly string[], v1beta1: readonly string[] = categories): Membership {
  return { v1beta1, v1: categories, v2: categories };
}

export const FILE_LAYOUT: Membership = inEveryVersion(["MINIMAL"], ["MINIMAL", "FILE_LAYOUT"]);
export const BASIC_SENSE: Membership = inEveryVersion(["BASIC"], ["MINIMAL", "SENSIBLE"]);
export const BASIC_STYLE: Membership = inEveryVersion(["BASIC"], ["BASIC", "STYLE_BASIC"]);
export const STANDARD_STYLE: Membership = inEveryVersion(["STANDARD"], ["STANDARD", "STYLE_STANDARD"]);

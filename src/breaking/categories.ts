import type { Category, RuleInfo } from "../config/rules/catalog.js";

export const BREAKING_CATEGORIES: readonly Category[] = [
  { id: "CSR", onlyBreaksTies: true },
  { id: "FILE" },
  { id: "PACKAGE" },
  { id: "WIRE_JSON" },
  { id: "WIRE" },
];

export type Membership = RuleInfo["categories"];

/** A rule of every version. CSR exists only in v2. */
export function inCategories(...categories: string[]): Membership {
  const beforeV2 = categories.filter((id) => id !== "CSR");
  return { v1beta1: beforeV2, v1: beforeV2, v2: categories };
}

export function onlyInV2({ v2 = [] }: Membership): Membership {
  return { v2 };
}

export const CODE: Membership = inCategories("FILE", "PACKAGE");
export const CODE_AND_CSR: Membership = inCategories("CSR", "FILE", "PACKAGE");
export const ALL_BUT_WIRE: Membership = inCategories("CSR", "FILE", "PACKAGE", "WIRE_JSON");
export const DATA_ONLY: Membership = inCategories("CSR", "WIRE_JSON", "WIRE");
export const ALL_BUT_CSR: Membership = inCategories("FILE", "PACKAGE", "WIRE_JSON", "WIRE");
export const ALL: Membership = inCategories("CSR", "FILE", "PACKAGE", "WIRE_JSON", "WIRE");

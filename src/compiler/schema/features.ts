import { Edition } from "./descriptor-enums.js";

/** The features that the language itself defines, by the names of their enum values. */
export interface Features {
  readonly fieldPresence: "EXPLICIT" | "IMPLICIT" | "LEGACY_REQUIRED";
  readonly enumType: "OPEN" | "CLOSED";
  readonly repeatedFieldEncoding: "PACKED" | "EXPANDED";
  readonly utf8Validation: "VERIFY" | "NONE";
  readonly messageEncoding: "LENGTH_PREFIXED" | "DELIMITED";
  readonly jsonFormat: "ALLOW" | "LEGACY_BEST_EFFORT";
  readonly enforceNamingStyle: "STYLE_LEGACY" | "STYLE2024" | "STYLE2026";
  readonly defaultSymbolVisibility: "EXPORT_ALL" | "EXPORT_TOP_LEVEL" | "LOCAL_ALL" | "STRICT";
  readonly enforceProtoLimits: "LEGACY_NO_EXPLICIT_LIMITS" | "PROTO_LIMITS2026";
}

const PROTO2: Features = {
  fieldPresence: "EXPLICIT",
  enumType: "CLOSED",
  repeatedFieldEncoding: "EXPANDED",
  utf8Validation: "NONE",
  messageEncoding: "LENGTH_PREFIXED",
  jsonFormat: "LEGACY_BEST_EFFORT",
  enforceNamingStyle: "STYLE_LEGACY",
  defaultSymbolVisibility: "EXPORT_ALL",
  enforceProtoLimits: "LEGACY_NO_EXPLICIT_LIMITS",
};
const PROTO3: Features = {
  ...PROTO2,
  fieldPresence: "IMPLICIT",
  enumType: "OPEN",
  repeatedFieldEncoding: "PACKED",
  utf8Validation: "VERIFY",
  jsonFormat: "ALLOW",
};
const EDITION_2023: Features = { ...PROTO3, fieldPresence: "EXPLICIT" };
const EDITION_2024: Features = {
  ...EDITION_2023,
  enforceNamingStyle: "STYLE2024",
  defaultSymbolVisibility: "EXPORT_TOP_LEVEL",
};
const EDITION_2026: Features = {
  ...EDITION_2024,
  enforceNamingStyle: "STYLE2026",
  defaultSymbolVisibility: "STRICT",
  enforceProtoLimits: "PROTO_LIMITS2026",
};

export function defaultFeatures(edition: Edition): Features {
  if (edition >= Edition.Edition2026) return EDITION_2026;
  if (edition === Edition.Edition2024) return EDITION_2024;
  if (edition === Edition.Edition2023) return EDITION_2023;
  return edition === Edition.Proto3 ? PROTO3 : PROTO2;
}

import type { Catalog } from "../config/rules/catalog.js";
import { BREAKING_CATEGORIES } from "./categories.js";
import type { BreakingRule } from "./rule.js";
import { CARDINALITY_RULES } from "./rules/cardinality.js";
import { DECLARATION_RULES } from "./rules/declarations.js";
import { DEPRECATED_RULES } from "./rules/deprecated.js";
import { ENUM_RULES } from "./rules/enums.js";
import { FIELD_OPTION_RULES } from "./rules/field-options.js";
import { FIELD_TYPE_RULES } from "./rules/field-types.js";
import { FIELD_RULES } from "./rules/fields.js";
import { FILE_OPTION_RULES } from "./rules/file-options.js";
import { FILE_RULES } from "./rules/files.js";
import { JSON_FORMAT_RULES } from "./rules/json-format.js";
import { MEMBER_RULES } from "./rules/members.js";
import { MESSAGE_RULES } from "./rules/messages.js";
import { RESERVED_RULES } from "./rules/reserved.js";
import { SERVICE_RULES } from "./rules/services.js";

export const BREAKING_CATALOG: Catalog<BreakingRule> = {
  kind: "breaking",
  categories: BREAKING_CATEGORIES,
  defaultCategory: "FILE",
  rules: [
    ...CARDINALITY_RULES,
    ...DECLARATION_RULES,
    ...DEPRECATED_RULES,
    ...ENUM_RULES,
    ...FIELD_OPTION_RULES,
    ...FIELD_TYPE_RULES,
    ...FIELD_RULES,
    ...FILE_OPTION_RULES,
    ...FILE_RULES,
    ...JSON_FORMAT_RULES,
    ...MEMBER_RULES,
    ...MESSAGE_RULES,
    ...RESERVED_RULES,
    ...SERVICE_RULES,
  ],
};

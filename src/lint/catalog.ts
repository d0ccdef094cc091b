import type { Catalog } from "../config/rules/catalog.js";
import { LINT_CATEGORIES } from "./categories.js";
import type { LintRule } from "./rule.js";
import { CASING_RULES } from "./rules/casing.js";
import { COMMENT_RULES } from "./rules/comments.js";
import { ENUM_RULES } from "./rules/enums.js";
import { FIELD_RULES } from "./rules/fields.js";
import { FILE_RULES } from "./rules/files.js";
import { IMPORT_CYCLE_RULE } from "./rules/import-cycles.js";
import { IMPORT_RULES } from "./rules/imports.js";
import { LAYOUT_RULES } from "./rules/layout.js";
import { PACKAGE_OPTION_RULES } from "./rules/package-options.js";
import { PROTOVALIDATE_RULE } from "./rules/protovalidate.js";
import { RPC_UNIQUE_RULE } from "./rules/rpc-unique.js";
import { SERVICE_RULES } from "./rules/services.js";

export const LINT_CATALOG: Catalog<LintRule> = {
  kind: "lint",
  categories: LINT_CATEGORIES,
  defaultCategory: "STANDARD",
  rules: [
    ...CASING_RULES,
    ...COMMENT_RULES,
    ...ENUM_RULES,
    ...FIELD_RULES,
    ...FILE_RULES,
    ...IMPORT_RULES,
    ...LAYOUT_RULES,
    ...PACKAGE_OPTION_RULES,
    ...SERVICE_RULES,
    IMPORT_CYCLE_RULE,
    PROTOVALIDATE_RULE,
    RPC_UNIQUE_RULE,
  ],
};

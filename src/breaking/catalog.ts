import type { ConfigVersion } from "../config/module-config.js";
import type { Catalog } from "../config/rules/catalog.js";
import { BREAKING_CATEGORIES, inCategories } from "./categories.js";
import type { BreakingRule } from "./rule.js";
import { CARDINALITY_RULES } from "./rules/cardinality.js";
import { DECLARATION_RULES } from "./rules/declarations.js";
import { DEPRECATED_RULES } from "./rules/deprecated.js";
import { ENUM_RULES } from "./rules/enums.js";
import { BOUNDARY_RULES } from "./rules/exact/boundaries.js";
import { DELETED_NUMBER } from "./rules/exact/deleted-numbers.js";
import { ENCODING_RULES } from "./rules/exact/encodings.js";
import { FIELD_BEHAVIOR_RULES } from "./rules/exact/field-behavior.js";
import { GENERATED_CODE_RULES } from "./rules/exact/generated-code.js";
import { HTTP_RULES } from "./rules/exact/http.js";
import { JSON_NAME_RULES } from "./rules/exact/json-names.js";
import { NUMBER_RULES } from "./rules/exact/numbers.js";
import { RESOURCE_RULES } from "./rules/exact/resources.js";
import { RPC_PATH_RULES } from "./rules/exact/rpc-paths.js";
import { VALIDATION_RULES } from "./rules/exact/validation.js";
import { VISIBILITY_RULES } from "./rules/exact/visibility.js";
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

/** The rules that buf has, which are all that buf.yaml can name. */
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

/** With the rules for the breaks that buf misses. */
export const EXACT_CATALOG: Catalog<BreakingRule> = {
  ...BREAKING_CATALOG,
  rules: [
    ...BREAKING_CATALOG.rules,
    ...BOUNDARY_RULES,
    DELETED_NUMBER,
    ...ENCODING_RULES,
    ...FIELD_BEHAVIOR_RULES,
    ...GENERATED_CODE_RULES,
    ...HTTP_RULES,
    ...JSON_NAME_RULES,
    ...NUMBER_RULES,
    ...RESOURCE_RULES,
    ...RPC_PATH_RULES,
    ...VALIDATION_RULES,
    ...VISIBILITY_RULES,
  ],
};

/** A rule that buf has only in v2 finds breaks that it misses in the older versions. */
const EXACT_BEFORE_V2: Catalog<BreakingRule> = {
  ...EXACT_CATALOG,
  rules: EXACT_CATALOG.rules.map((rule) => {
    const { v1, v2 } = rule.categories;
    return v1 || !v2 ? rule : { ...rule, isExact: true, categories: inCategories(...v2) };
  }),
};

export function exactCatalogOf(version: ConfigVersion): Catalog<BreakingRule> {
  return version === "v2" ? EXACT_CATALOG : EXACT_BEFORE_V2;
}

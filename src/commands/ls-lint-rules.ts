import { LINT_CATALOG } from "../lint/catalog.js";
import { listRulesCommand } from "./list-rules.js";

export const command = listRulesCommand(LINT_CATALOG);

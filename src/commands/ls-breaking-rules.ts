import { BREAKING_CATALOG } from "../breaking/catalog.js";
import { listRulesCommand } from "./list-rules.js";

export const command = listRulesCommand(BREAKING_CATALOG);

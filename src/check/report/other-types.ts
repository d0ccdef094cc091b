import { COMPILE, FORMAT, GENERATE, type RuleDescription } from "../../compiler/source/diagnostic.js";

/** Reports show these where a rule's ID goes. */
export const OTHER_TYPES: ReadonlyMap<string, RuleDescription> = new Map([
  [COMPILE, described("A schema does not compile.", "No ignore, severity or baseline hides this.")],
  [FORMAT, described('A file is not laid out as "strop format" would.', '"strop format -w" rewrites it.')],
  [GENERATE, described("A generated file is out of date.", '"strop generate" brings it up to date.')],
]);

function described(purpose: string, rationale: string): RuleDescription {
  return { purpose, rationale, categories: {} };
}

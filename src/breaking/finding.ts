import { keyNameOf, type Report, toFinding } from "../compiler/findings/report.js";
import { type Part, spanOf } from "../compiler/schema/locate.js";
import type { Element, Field } from "../compiler/schema/model.js";
import { fileOf } from "../compiler/schema/walk.js";
import type { Diagnostic, FindingKey } from "../compiler/source/diagnostic.js";
import type { Break, BreakingRule, RuleBreak, Victim } from "./rule.js";

export interface BreakingFinding extends Diagnostic {
  readonly key: FindingKey;
  /** Set when the break may be a rename, a move or a renumbering. */
  readonly succession?: Succession | undefined;
}

/** How to look inside a break that may be a rename. Nothing is worked out until it is asked for. */
export interface Succession {
  /** The name of what the element most likely became. */
  guess(): string | undefined;
  /** The breaks between the element and this successor. Absent when there is no such successor. */
  breaksInside(successor: string): BreakingFinding[] | undefined;
}

const VICTIMS: Readonly<Record<Victim, string>> = {
  wire: "the wire format",
  json: "JSON",
  code: "generated code",
  api: "API clients",
};

/** `obstacle` is what kept the break from being proven harmless. */
export function toBreakingFinding(
  { rule, found }: RuleBreak,
  policy: string | undefined,
  obstacle?: Break,
): BreakingFinding {
  const { subject, before, after, message, deletedType } = found;
  const element = found.subjectName ?? keyNameOf(subject);
  const detail = [numberOf(subject), found.detail].filter(Boolean).join(", ") || undefined;
  const key = {
    element,
    detail,
    before,
    after,
    file: fileOf(found.element ?? subject).path,
    ...(deletedType && { type: deletedType }),
  };
  const hurts = found.isUndecided ? [] : [...new Set([...(found.alsoHurts ?? []), ...rule.hurts])];
  const harm = hurts.length > 0 && `Breaks ${victimsOf({ hurts })}.`;
  const hint =
    [harm, obstacle && `The two differ inside: ${obstacle.message}`, found.advice].filter(Boolean).join(" ") ||
    undefined;
  if (found.element === undefined)
    return { type: rule.id, message, hint, path: undefined, span: undefined, policy, key };
  const finding = { ...toFinding(rule.id, { ...placeOf(found.element, found.parts), message, hint }, policy), key };
  if (rule.isCustom || !(hurts.includes("wire") || hurts.includes("json"))) return finding;
  return { ...finding, witness: async () => (await import("./witness/witness.js")).witnessOf(found, hurts) };
}

/** Fields and enum values are paired by number, and their names can come back under another. */
function numberOf(subject: Break["subject"]): string | undefined {
  if (!("number" in subject)) return undefined;
  return `number ${subject.number}${subject.kind === "field" && subject.extendeeName ? ` of ${subject.extendeeName}` : ""}`;
}

function placeOf(element: Element, parts: readonly Part[] = []): Pick<Report, "element" | "part"> {
  const mapField = mapFieldAround(element);
  if (mapField) return { element: mapField, part: "type" };
  const part = parts.flatMap(withEnclosingOptions).find((each) => spanOf(element, each));
  return part ? { element, part } : { element };
}

/** An option, then the literals around it: `features = { … }` is the place of every feature, even those it omits. */
function withEnclosingOptions(part: Part): Part[] {
  if (typeof part === "string" || !("option" in part)) return [part];
  return part.option.map((_, index) => ({ option: part.option.slice(0, part.option.length - index) }));
}

/** A map's entry message is not written anywhere, so its field stands in for it and for its key and value. */
function mapFieldAround(element: Element): Field | undefined {
  const entry = element.kind === "field" ? element.parent : element;
  if (entry.kind !== "message" || !entry.isMapEntry || entry.parent.kind !== "message") return undefined;
  return entry.parent.fields.find(({ typeName }) => typeName === entry.fullName);
}

/** Like `JSON and generated code`. */
export function victimsOf({ hurts }: Pick<BreakingRule, "hurts">): string {
  return hurts
    .map((victim) => VICTIMS[victim])
    .join(", ")
    .replace(/, (?=[^,]*$)/, " and ");
}

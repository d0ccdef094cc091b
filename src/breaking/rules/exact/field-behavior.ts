import type { Field, Message } from "../../../compiler/schema/model.js";
import { type Annotation, annotationsOf } from "../../annotations.js";
import { ALL_BUT_CSR } from "../../categories.js";
import { inMessage, usingGoogleApi, variants } from "../../examples.js";
import { withNumber } from "../../lookups.js";
import type { BreakingContext, BreakingRule } from "../../rule.js";
import { describe } from "../../wording.js";

const FIELD_BEHAVIOR: Annotation = { name: "google.api.field_behavior", number: 1052 };

/** The numbers are those of google.api.FieldBehavior. */
enum Behavior {
  REQUIRED = 2,
  OUTPUT_ONLY = 3,
  INPUT_ONLY = 4,
  IMMUTABLE = 5,
  UNORDERED_LIST = 6,
  IDENTIFIER = 8,
}

interface BehaviorChange {
  readonly behavior: Behavior;
  readonly change: "gained" | "lost";
  readonly harm: string;
  /** Behaviors that imply this one, on the side that lacks it. */
  readonly impliedBy?: readonly Behavior[];
}

const { REQUIRED, OUTPUT_ONLY, INPUT_ONLY, IMMUTABLE, UNORDERED_LIST, IDENTIFIER } = Behavior;
const BEHAVIOR_CHANGES: readonly BehaviorChange[] = [
  { behavior: REQUIRED, change: "gained", harm: "old clients may leave it out" },
  { behavior: OUTPUT_ONLY, change: "gained", harm: "what clients send in it is ignored" },
  { behavior: INPUT_ONLY, change: "gained", harm: "clients no longer get it back" },
  {
    behavior: IMMUTABLE,
    change: "gained",
    harm: "clients can no longer change it",
    impliedBy: [OUTPUT_ONLY, IDENTIFIER],
  },
  { behavior: UNORDERED_LIST, change: "gained", harm: "clients can no longer rely on its order" },
  {
    behavior: OUTPUT_ONLY,
    change: "lost",
    harm: "a value that clients send back takes effect",
    impliedBy: [IDENTIFIER],
  },
  { behavior: IDENTIFIER, change: "lost", harm: "it no longer names the resource" },
];

export const FIELD_BEHAVIOR_RULES: readonly BreakingRule[] = [
  {
    id: "FIELD_SAME_BEHAVIOR",
    isExact: true,
    categories: ALL_BUT_CSR,
    purpose: "A field's google.api.field_behavior asks no more of clients, and gives them no less.",
    rationale: `A field may not gain ${behaviorsThatAre("gained")}, nor lose ${behaviorsThatAre("lost")}. A new field may not be \`REQUIRED\`.`,
    hurts: ["api"],
    examples: variants(
      (behavior) =>
        usingGoogleApi("field_behavior", inMessage(`string note = 1 [(google.api.field_behavior) = ${behavior}];`)),
      "OPTIONAL",
      "REQUIRED",
    ),
    message(previous, current, context): void {
      for (const field of current.fields) keepsBehavior(previous, field, context);
    },
  },
];

function behaviorsThatAre(wanted: BehaviorChange["change"]): string {
  const names = BEHAVIOR_CHANGES.flatMap(({ behavior, change }) =>
    change === wanted ? `\`${Behavior[behavior]}\`` : [],
  );
  return names.join(", ").replace(/, (?=[^,]*$)/, " or ");
}

function keepsBehavior(earlierMessage: Message, field: Field, context: BreakingContext): void {
  const earlier = withNumber(earlierMessage.fields, field.number);
  const subject = earlier ?? earlierMessage;
  const [old = [], now = []] = annotationsOf(earlier, field, FIELD_BEHAVIOR, context, subject) ?? [];
  if (old.length + now.length === 0) return;
  for (const { behavior, change, harm, impliedBy = [] } of BEHAVIOR_CHANGES) {
    const [having, lacking] = change === "gained" ? [now, old] : [old, now];
    if (!having.includes(behavior) || [behavior, ...impliedBy].some((each) => lacking.includes(each))) continue;
    // Old clients know nothing of a new field, and none sets an output.
    if (behavior === REQUIRED ? now.includes(OUTPUT_ONLY) : !earlier) continue;
    const name = Behavior[behavior];
    context.report({
      subject,
      before: change === "lost" ? name : undefined,
      after: change === "gained" ? name : undefined,
      detail: earlier ? undefined : `new field ${field.number}`,
      element: field,
      parts: [{ option: [FIELD_BEHAVIOR.name] }, "name"],
      message: `${describe(field)} ${earlier ? `${change} the behavior ${name}` : `is new and ${name}`}, so ${harm}.`,
      advice: earlier ? "Keep the behavior until the next version of the API." : "Make it OPTIONAL, with a default.",
    });
  }
}

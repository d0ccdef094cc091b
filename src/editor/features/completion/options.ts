// Suggests the names of options, the fields inside their values, and those values.
import { OPTIONS_TYPE_NAMES } from "../../../compiler/options/interpret.js";
import { FieldType } from "../../../compiler/schema/descriptor-enums.js";
import { isExtension } from "../../../compiler/schema/fields.js";
import type { Definition, Field, File, Message } from "../../../compiler/schema/model.js";
import { PSEUDO_OPTIONS } from "../built-ins.js";
import { documentationOf, isDeprecated } from "../hover.js";
import { detailOf } from "../outline.js";
import { type Spot, suggestNames } from "./names.js";
import type { OptionPath } from "./nesting.js";
import { type Suggestion, words } from "./suggestion.js";

export interface OptionSpot extends Spot {
  /** descriptor.proto. */
  readonly descriptor: File | undefined;
}

/** The fields of what a path leads to, and its extensions in the brackets that they need there. */
export function suggestMembers(spot: OptionSpot, path: OptionPath, brackets: "()" | "[]"): Suggestion[] {
  const type = follow(spot, path).type;
  if (type?.kind !== "message") return [];
  const fields = type.fields.filter(({ name }) => name !== "uninterpreted_option" && name !== "map_entry");
  const isFieldsOwn = path.element === "field" && path.steps.length === 0;
  return [
    ...fields.map((field) =>
      suggestionOf(field, brackets === "[]" && field.type === FieldType.Group ? field.node?.name : undefined),
    ),
    ...Array.from(
      isFieldsOwn ? PSEUDO_OPTIONS : [],
      ([label, documentation]): Suggestion => ({ label, role: "field", documentation }),
    ),
    ...extensionsOf(spot, type).map((each) => ({
      ...each,
      filter: each.filter ?? each.label,
      label: brackets[0] + each.label + brackets[1],
    })),
  ];
}

/** For inside brackets that are open already. */
export function suggestExtensions(spot: OptionSpot, path: OptionPath): Suggestion[] {
  const type = follow(spot, path).type;
  return type?.kind === "message" ? extensionsOf(spot, type) : [];
}

export function suggestValues(spot: OptionSpot, path: OptionPath): Suggestion[] {
  const { field, type } = follow(spot, path);
  return valuesOf(field?.type === FieldType.Bool, type);
}

export function valuesOf(isBoolean: boolean, type: Definition | undefined): Suggestion[] {
  if (isBoolean) return words("keyword", ["true", "false"]);
  return type?.kind === "enum" ? type.values.map((value) => suggestionOf(value)) : [];
}

function extensionsOf(spot: Spot, type: Message): Suggestion[] {
  return suggestNames(spot, {
    inSight: (each) => each.kind === "field" && isExtension(each) && each.extendeeName === type.fullName,
    elsewhere: `extension \\d+ \\d+ ${type.name}$`,
    areFew: true,
  });
}

function follow({ descriptor, sight, scope }: OptionSpot, { element, steps }: OptionPath): Followed {
  let reached: Followed = { type: descriptor?.messages.find(({ name }) => name === OPTIONS_TYPE_NAMES.get(element)) };
  for (const { text, isExtension } of steps) {
    const fields = reached.type?.kind === "message" ? reached.type.fields : [];
    // An Any is written out under its type's URL.
    const found = isExtension
      ? sight.find(text.replace(/.*\//, "."), scope)
      : fields.find(({ name, node }) => name === text || node?.name === text);
    reached = found?.kind === "field" ? { field: found, type: found.resolvedType } : { type: found };
  }
  return reached;
}

interface Followed {
  readonly field?: Field;
  readonly type: Field["resolvedType"];
}

function suggestionOf(member: Definition, label = member.name): Suggestion {
  return {
    label,
    role: member.kind,
    detail: member.node && detailOf(member.node),
    documentation: documentationOf(member),
    isDeprecated: isDeprecated(member),
  };
}

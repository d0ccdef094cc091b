import { Edition } from "../schema/descriptor-enums.js";
import type { Repair } from "../source/diagnostic.js";
import { insertion, removal, replacementOf } from "../syntax/repairs.js";
import { type FieldNode, startOffset, tokenNode } from "../syntax/tree.js";
import type { Unit } from "../unit.js";

export type FieldPlace = "message" | "oneof" | "extend";

/** Checks that a field's label and form are allowed where it stands. */
export function checkFieldForm(unit: Unit, node: FieldNode, place: FieldPlace): void {
  if (node.map && place !== "message") {
    unit.error(
      "field-type",
      node.type,
      `a map cannot be ${place === "oneof" ? "in a oneof" : "an extension"}; wrap it in a message`,
    );
  } else if (node.group && unit.file.edition !== Edition.Proto2) {
    const instead = unit.isEdition ? "a message field with features.message_encoding = DELIMITED" : "a nested message";
    unit.error("edition-mismatch", node.type, `groups exist only in proto2; use ${instead}`);
  } else {
    const problem = labelProblem(unit, node, place);
    if (problem)
      unit.error("field-label", node.label ? node.first : node.type, problem, {
        repair: labelRepair(unit, node, place),
      });
  }
  if (node.group && !/^[A-Z]/.test(node.name)) {
    unit.error("naming", node.nameToken, `the name of group "${node.name}" must begin with a capital letter`);
  }
}

/** `optional string = 1` reads as a field named "string" whose type is "optional". */
export function incompleteField(type: string): string | undefined {
  return /^(?:optional|repeated|required)$/.test(type)
    ? `"${type}" must be followed by both a type and a name`
    : undefined;
}

/** For a field that has a `labelProblem`. An edition can say "required" in another way, so that one is not dropped. */
function labelRepair(
  { tree, file, isEdition }: Unit,
  { label, first, type, map }: FieldNode,
  place: FieldPlace,
): Repair | undefined {
  if (label === undefined)
    return incompleteField(type.text) ? undefined : insertion(startOffset(tree, first), "optional ");
  if (map || place === "oneof") return removal(tree, first);
  if (file.edition === Edition.Proto2) return replacementOf(tree, tokenNode(first), "optional");
  return label === "required" && isEdition ? undefined : removal(tree, first);
}

function labelProblem(unit: Unit, { label, map, name, type }: FieldNode, place: FieldPlace): string | undefined {
  const { edition } = unit.file;
  if (label === undefined) {
    const needsLabel = edition === Edition.Proto2 && !map && place !== "oneof";
    if (!needsLabel) return undefined;
    const why = unit.file.isSyntaxSpecified ? "in proto2" : "a file without a syntax statement is proto2, where";
    return incompleteField(type.text) ?? `${why} field "${name}" needs a label: "optional", "repeated" or "required"`;
  }
  if (map) return `the map "${name}" cannot be "${label}"; remove the label`;
  if (place === "oneof") return `field "${name}" is in a oneof and cannot be "${label}"; remove the label`;
  if (label === "optional" && unit.isEdition)
    return 'editions have no "optional"; features.field_presence decides presence';
  if (label !== "required") return undefined;
  if (unit.isEdition) return 'editions have no "required"; use features.field_presence = LEGACY_REQUIRED';
  if (edition === Edition.Proto3) return 'proto3 has no "required"; remove the label';
  return place === "extend" ? `extension "${name}" cannot be required` : undefined;
}

import type { Report } from "../check/report.js";
import { FieldType } from "../schema/descriptor-enums.js";
import { isExtension } from "../schema/fields.js";
import { leadingCommentsOf, sourceOf } from "../schema/locate.js";
import type { Field, File } from "../schema/model.js";
import { fileOf } from "../schema/walk.js";

const DIRECTIVE = "buf:lint:ignore";
const mentionsDirective = new WeakMap<File, boolean>();

/** Whether a directive above the reported statement, or above a declaration around it, names the rule. */
export function isIgnoredByComment(ruleId: string, { element, part }: Report): boolean {
  if (!mayHaveDirectives(fileOf(element))) return false;
  if (part !== undefined && namesRule(leadingCommentsOf(element, part), ruleId)) return true;
  for (let scope = element; scope.kind !== "file"; scope = scope.parent) {
    if (namesRule(leadingCommentsOf(scope), ruleId)) return true;
    if (scope.kind === "field" && isIgnoredAroundField(ruleId, scope)) return true;
  }
  return false;
}

/** Whether comments say anything besides directives. */
export function hasProse(comments: string): boolean {
  return comments.split("\n").some((line) => line.trim() !== "" && !line.trimStart().startsWith(DIRECTIVE));
}

/** Few files have any, and one search of the text costs less than reading the comments around each finding. */
function mayHaveDirectives(file: File): boolean {
  const known = mentionsDirective.get(file) ?? sourceOf(file)?.text.includes(DIRECTIVE) ?? true;
  mentionsDirective.set(file, known);
  return known;
}

function isIgnoredAroundField(ruleId: string, field: Field): boolean {
  const group = field.type === FieldType.Group ? field.resolvedType : undefined;
  if (group && namesRule(leadingCommentsOf(group), ruleId)) return true;
  // All `extend` blocks of a scope share one source path, so the comment on the first speaks for them all, as in buf.
  const first = isExtension(field) ? field.parent.extensions[0] : undefined;
  return first !== undefined && namesRule(leadingCommentsOf(first, "extend"), ruleId);
}

function namesRule(comments: string, ruleId: string): boolean {
  if (!comments.includes(DIRECTIVE)) return false;
  // As in buf, anything may follow the ID, even the rest of a longer one.
  return comments.split("\n").some((line) => line.trimStart().startsWith(`${DIRECTIVE} ${ruleId}`));
}

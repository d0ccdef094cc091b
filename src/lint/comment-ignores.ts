import type { Report } from "../compiler/findings/report.js";
import { FieldType } from "../compiler/schema/descriptor-enums.js";
import { isExtension } from "../compiler/schema/fields.js";
import { leadingCommentsOf, sourceOf } from "../compiler/schema/locate.js";
import type { Field, File } from "../compiler/schema/model.js";
import { fileOf } from "../compiler/schema/walk.js";

const DIRECTIVE = "buf:lint:ignore";
const mentionsDirective = new WeakMap<File, boolean>();

/** The directives above the reported statement, and above the declarations around it. */
export function directivesAround({ element, part }: Pick<Report, "element" | "part">): string[] | undefined {
  if (!mayHaveDirectives(fileOf(element))) return undefined;
  const comments = part === undefined ? [] : [leadingCommentsOf(element, part)];
  for (let scope = element; scope.kind !== "file"; scope = scope.parent) {
    comments.push(leadingCommentsOf(scope));
    if (scope.kind === "field") comments.push(...commentsAroundField(scope));
  }
  return directivesIn(comments);
}

export function directivesIn(comments: readonly string[]): string[] {
  const lines = comments.flatMap((comment) => (comment.includes(DIRECTIVE) ? comment.split("\n") : []));
  return lines.map((line) => line.trimStart()).filter((line) => line.startsWith(DIRECTIVE));
}

/** As in buf, anything may follow the ID, even the rest of a longer one. */
export function namesRule(directives: readonly string[] | undefined, ruleId: string): boolean {
  return directives?.some((line) => line.startsWith(`${DIRECTIVE} ${ruleId}`)) ?? false;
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

function commentsAroundField(field: Field): string[] {
  const group = field.type === FieldType.Group ? field.resolvedType : undefined;
  // All `extend` blocks of a scope share one source path, so the comment on the first speaks for them all, as in buf.
  const first = isExtension(field) ? field.parent.extensions[0] : undefined;
  return [group ? leadingCommentsOf(group) : "", first ? leadingCommentsOf(first, "extend") : ""];
}

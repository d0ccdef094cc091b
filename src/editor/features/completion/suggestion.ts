import type { TextEdit } from "../../../compiler/source/text-edits.js";
import type { Role } from "../colours.js";

/** Something that could be typed at the cursor. */
export interface Suggestion {
  /** What is shown, and what replaces the typed text unless there is an `insert`. */
  readonly label: string;
  readonly insert?: string | undefined;
  /** What the typed text is matched with, if not the label. */
  readonly filter?: string | undefined;
  readonly role: Role | "file" | "folder" | "value";
  readonly detail?: string | undefined;
  /** In Markdown. */
  readonly documentation?: string | undefined;
  readonly isDeprecated?: boolean;
  /** Adds the import that it needs. */
  readonly importEdit?: TextEdit | undefined;
}

export interface Completion {
  /** Where the text that a suggestion replaces begins. It ends at the cursor. */
  readonly start: number;
  /** The likeliest first. */
  readonly suggestions: readonly Suggestion[];
}

export function words(role: Suggestion["role"], labels: Iterable<string>): Suggestion[] {
  return Array.from(labels, (label) => ({ label, role }));
}

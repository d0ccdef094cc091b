import type { Definition } from "../compiler/schema/model.js";

const NOUNS: Readonly<Record<Definition["kind"], string>> = {
  message: "Message",
  field: "Field",
  oneof: "Oneof",
  enum: "Enum",
  enumValue: "Enum value",
  service: "Service",
  method: "RPC",
};
const MOST_LISTED = 4;

/** How a finding begins, like `Enum value "RED"`. */
export function describe({ kind, name }: Pick<Definition, "kind" | "name">): string {
  return `${NOUNS[kind]} "${name}"`;
}

/** The first few items and a count of the others, so that a finding stays one readable line. */
export function listSome(items: readonly string[]): string {
  const shown = items.slice(0, MOST_LISTED).join(", ");
  return items.length > MOST_LISTED ? `${shown} and ${items.length - MOST_LISTED} more` : shown;
}

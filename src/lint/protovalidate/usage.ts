// All that runs for a schema without Protovalidate.
import type { Field, File, Message, MessageValue } from "../../schema/model.js";
import { findValue, isMessageValue } from "../../schema/values.js";
import { walkFile } from "../../schema/walk.js";

export const FIELD_OPTION = "buf.validate.field";
export const MESSAGE_OPTION = "buf.validate.message";
export const PREDEFINED_OPTION = "buf.validate.predefined";

const OPTIONS = [FIELD_OPTION, MESSAGE_OPTION, PREDEFINED_OPTION];

/** The messages and fields of a file that have Protovalidate's options. */
export function validatedElements(file: File): (Message | Field)[] {
  const found: (Message | Field)[] = [];
  if (!providesOptions(file) && !file.imports.some((entry) => providesOptions(entry.file))) return found;
  walkFile(file, (element) => {
    if (element.kind !== "message" && element.kind !== "field") return;
    if (OPTIONS.some((name) => findValue(element.options, name))) found.push(element);
  });
  return found;
}

/** Whether options hold an `example` at any depth. */
export function hasExample(options: MessageValue | undefined): boolean {
  return (options?.fields ?? []).some(
    ({ field, values: [value] }) => field.name === "example" || (isMessageValue(value) && hasExample(value)),
  );
}

function providesOptions(file: File | undefined, seen?: Set<File>): boolean {
  if (file === undefined || seen?.has(file)) return false;
  if (file.package === "buf.validate") return true;
  for (const entry of file.imports) {
    if (entry.modifier !== "public") continue;
    seen = (seen ?? new Set<File>()).add(file);
    if (providesOptions(entry.file, seen)) return true;
  }
  return false;
}

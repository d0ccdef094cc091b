// All that runs for a schema without Protovalidate.
import type { Field, File, Message, MessageValue } from "../../compiler/schema/model.js";
import { findValue, isMessageValue } from "../../compiler/schema/values.js";
import { walkFile } from "../../compiler/schema/walk.js";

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

/** Kept, since every file of a chain of public imports would walk the rest of it. */
const providers = new WeakMap<File, boolean>();

function providesOptions(file: File | undefined): boolean {
  if (file === undefined) return false;
  const known = providers.get(file);
  if (known !== undefined) return known;
  const reached = new Set([file]);
  for (const each of reached) {
    if (each.package === "buf.validate" || providers.get(each)) {
      providers.set(file, true);
      return true;
    }
    if (providers.has(each)) continue;
    for (const entry of each.imports) if (entry.modifier === "public" && entry.file) reached.add(entry.file);
  }
  for (const each of reached) providers.set(each, false);
  return false;
}

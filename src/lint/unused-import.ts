import type { Fix } from "../check/fix.js";
import type { File, Import, MessageValue } from "../schema/model.js";
import { isMessageValue } from "../schema/values.js";
import { walkFile } from "../schema/walk.js";
import { removeStatement } from "./statement-edits.js";

export function importRemoval(file: File, { node, file: imported }: Import): Fix | undefined {
  if (file.tree === undefined || node === undefined || imported === undefined) return undefined;
  const isSafe = !namesTypeOf(file, imported);
  return { kind: "edit", description: "Remove the import", isSafe, edits: removeStatement(file.tree, node) };
}

/** An option may name a type in a string, as a type URL or a CEL expression does. Its reader then needs the import. */
function namesTypeOf(file: File, imported: File): boolean {
  const strings: string[] = [];
  walkFile(file, ({ options }) => collectStrings(options, strings));
  const names = strings.flatMap((text) => text.match(/\w+(?:\.\w+)+/g) ?? `${file.package}.${text}`.replace(/^\./, ""));
  const brought = new Set([imported]);
  for (const { imports } of brought) {
    for (const each of imports) if (each.modifier === "public" && each.file) brought.add(each.file);
  }
  return [...brought]
    .flatMap(({ messages, enums }) => [...messages, ...enums])
    .some(({ fullName }) => names.some((name) => name === fullName || name.startsWith(`${fullName}.`)));
}

function collectStrings(message: MessageValue | undefined, strings: string[]): void {
  for (const { field, values } of message?.fields ?? []) {
    // The built-in strings, like java_package, name no types.
    const isBuiltIn = field.file.path === "google/protobuf/descriptor.proto";
    for (const value of values) {
      if (isMessageValue(value)) collectStrings(value, strings);
      else if (typeof value === "string" && !isBuiltIn) strings.push(value);
    }
  }
}

import type { Element, Schema } from "./model.js";
import { walkFile } from "./walk.js";

/** Has elements of its own, which refer only to each other. Trees and option values are shared with the original. */
export function copySchema({ files }: Schema): Schema {
  const copies = new Map<unknown, Element>();
  for (const file of files) walkFile(file, (element) => copies.set(element, { ...element }));
  const copyOf = <Item>(item: Item): Item => (copies.get(item) as Item | undefined) ?? item;
  for (const copy of copies.values()) {
    const members = copy as unknown as Record<string, unknown>;
    for (const name in members) {
      const member = members[name];
      if (typeof member === "object") members[name] = Array.isArray(member) ? member.map(copyOf) : copyOf(member);
    }
    if (copy.kind !== "file") continue;
    for (const [index, entry] of copy.imports.entries()) copy.imports[index] = { ...entry, file: copyOf(entry.file) };
    copy.unknownFields &&= new Map([...copy.unknownFields].map(([owner, fields]) => [copyOf(owner), fields]));
  }
  return { files: files.map(copyOf) };
}

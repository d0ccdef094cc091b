// Searches that a rule makes once for each member of a message or an enum, which may have very many.
import { ListIndex } from "../compiler/list-index.js";
import type { Enum, Message } from "../compiler/schema/model.js";

const byName = new ListIndex(({ name }: { readonly name: string }) => name);
const byNumber = new ListIndex(({ number }: { readonly number: number }) => number);
const byText = new ListIndex((text: string) => text);

export function withName<Item extends { readonly name: string }>(
  items: readonly Item[],
  name: string,
): Item | undefined {
  return byName.find(items, name) as Item | undefined;
}

export function withNumber<Item extends { readonly number: number }>(
  items: readonly Item[],
  number: number,
): Item | undefined {
  return byNumber.find(items, number) as Item | undefined;
}

export function reservesName({ reservedNames }: Message | Enum, name: string): boolean {
  return byText.find(reservedNames, name) !== undefined;
}

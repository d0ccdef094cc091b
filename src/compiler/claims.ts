import type { Definition, File, Message } from "../schema/model.js";
import { detached } from "../util/detached.js";

/** What no other file of a compilation may also have. Each list is joined by spaces, to be cheap to send and store. */
export type Claims = readonly [packageName: string, topLevelNames: string, extensionNumbers: string];

/** The definitions whose names belong to the file's package. */
export function topLevelDefinitions({ messages, enums, services, extensions }: File): Definition[] {
  return [...messages, ...enums, ...enums.flatMap(({ values }) => values), ...services, ...extensions];
}

export function claimsOf(file: File): Claims {
  const names = topLevelDefinitions(file).map(({ name }) => name);
  const numbers: string[] = [];
  addExtensionNumbers(file, numbers);
  return [file.package, detached(names.join(" ")), detached(numbers.join(" "))];
}

/** Names are compared only in `packages`, since those that have no new file were compared before. */
export function haveClash(files: readonly Claims[], packages: ReadonlySet<string>): boolean {
  const namesByPackage = new Map([...packages].map((name): [string, string[]] => [name, []]));
  for (const [packageName, names] of files) namesByPackage.get(packageName)?.push(names);
  return [...namesByPackage.values(), files.map(([, , numbers]) => numbers)].some(haveCommonWord);
}

function haveCommonWord(lists: readonly string[]): boolean {
  const words = lists.filter(Boolean).join(" ").split(" ");
  return new Set(words).size < words.length;
}

function addExtensionNumbers({ extensions, messages }: File | Message, numbers: string[]): void {
  for (const { extendeeName, number } of extensions) numbers.push(`${extendeeName}#${number}`);
  for (const message of messages) addExtensionNumbers(message, numbers);
}

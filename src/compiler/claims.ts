import { detached } from "../system/util/detached.js";
import type { Definition, File, Message } from "./schema/model.js";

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
  if (hasPackageNamesake(files)) return true;
  const namesByPackage = new Map([...packages].map((name): [string, string[]] => [name, []]));
  for (const [packageName, names] of files) namesByPackage.get(packageName)?.push(names);
  return [...namesByPackage.values(), files.map(([, , numbers]) => numbers)].some(haveCommonWord);
}

/** Whether a package is, or is below, a top-level name. Only `checkPackageNamesakes` can tell if their members clash. */
function hasPackageNamesake(files: readonly Claims[]): boolean {
  const innerPackages = new Map<string, Set<string>>();
  for (const packageName of new Set(files.map(([name]) => name))) {
    let outer = "";
    for (const part of packageName === "" ? [] : packageName.split(".")) {
      innerPackages.set(outer, (innerPackages.get(outer) ?? new Set<string>()).add(part));
      outer = outer === "" ? part : `${outer}.${part}`;
    }
  }
  return files.some(([packageName, names]) => {
    const inner = innerPackages.get(packageName);
    return inner !== undefined && names.split(" ").some((name) => inner.has(name));
  });
}

function haveCommonWord(lists: readonly string[]): boolean {
  const words = lists.filter(Boolean).join(" ").split(" ");
  return new Set(words).size < words.length;
}

function addExtensionNumbers({ extensions, messages }: File | Message, numbers: string[]): void {
  for (const { extendeeName, number } of extensions) numbers.push(`${extendeeName}#${number}`);
  for (const message of messages) addExtensionNumbers(message, numbers);
}

import { detached } from "../../system/util/detached.js";
import { groupBy } from "../../system/util/group-by.js";
import type { Definition, Field, File, Message } from "../schema/model.js";

/** What no other file of a compilation may also have. Each list is joined by spaces, to be cheap to send and store. */
export type Claims = readonly [packageName: string, topLevelNames: string, extensionNumbers: string];

interface Claimant {
  readonly claims: Claims;
}

/** The definitions whose names belong to the file's package. */
export function topLevelDefinitions({ messages, enums, services, extensions }: File): Definition[] {
  return [...messages, ...enums, ...enums.flatMap(({ values }) => values), ...services, ...extensions];
}

/** At any depth. */
export function extensionsIn({ extensions, messages }: File | Message, found: Field[] = []): Field[] {
  for (const extension of extensions) found.push(extension);
  for (const message of messages) extensionsIn(message, found);
  return found;
}

export function numberClaimOf({ extendeeName, number }: Field): string {
  return `${extendeeName}#${number}`;
}

export function claimsOf(file: File): Claims {
  const names = topLevelDefinitions(file).map(({ name }) => name);
  return [file.package, detached(names.join(" ")), detached(extensionsIn(file).map(numberClaimOf).join(" "))];
}

export function wordsOf(list: string): string[] {
  return list === "" ? [] : list.split(" ");
}

/** Whether a full name is one of a file's top-level names, or lies inside one. */
export function coversName([packageName, names]: Claims, fullName: string): boolean {
  const start = packageName === "" ? 0 : packageName.length + 1;
  if (start > 0 && !(fullName.startsWith(packageName) && fullName[start - 1] === ".")) return false;
  const end = fullName.indexOf(".", start);
  return ` ${names} `.includes(` ${fullName.slice(start, end < 0 ? undefined : end)} `);
}

/** The files whose claims overlap, in the order given. Only they need a look at their definitions. */
export function filesThatMayClash<Entry extends Claimant>(files: readonly Entry[]): Entry[] {
  const found = new Set<Entry>();
  const packages = groupBy(files, ({ claims }) => [claims[0]]);
  for (const [name, members] of packages) {
    if (members.length > 1) addSharers(members, 1, found);
    // A package may continue the name of a message, whose members then meet its own.
    for (let dot = name.length; dot > 0; ) {
      dot = name.lastIndexOf(".", dot - 1);
      const outer = packages.get(name.slice(0, Math.max(dot, 0)))?.filter(({ claims }) => coversName(claims, name));
      for (const file of outer?.length ? [...outer, ...members] : []) found.add(file);
    }
  }
  addSharers(files, 2, found);
  return found.size === 0 ? [] : files.filter((file) => found.has(file));
}

function addSharers<Entry extends Claimant>(files: readonly Entry[], list: 1 | 2, found: Set<Entry>): void {
  const owners = new Map<string, Entry>();
  for (const file of files) {
    for (const word of wordsOf(file.claims[list])) {
      const owner = owners.get(word);
      if (owner) found.add(owner).add(file);
      else owners.set(word, file);
    }
  }
}

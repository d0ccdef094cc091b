import type { Definition, File, Message } from "../schema/model.js";

/** The definitions whose names belong to the file's package. */
export function topLevelDefinitions({ messages, enums, services, extensions }: File): Definition[] {
  return [...messages, ...enums, ...enums.flatMap(({ values }) => values), ...services, ...extensions];
}

/** What no other file of a compilation may also have: its top-level names, and the numbers that its extensions take. */
export function claimsOf(file: File): string[] {
  const claims = topLevelDefinitions(file).map(({ fullName }) => fullName);
  addExtensionNumbers(file, claims);
  return claims;
}

function addExtensionNumbers({ extensions, messages }: File | Message, claims: string[]): void {
  for (const { extendeeName, number } of extensions) claims.push(`${extendeeName}#${number}`);
  for (const message of messages) addExtensionNumbers(message, claims);
}

// Places that may hold a name, where a rename cannot follow it.
import type { Refusal, Rename } from "./change.js";
import type { Survey } from "./survey.js";

export function untracedMention(change: Rename, survey: Survey): Refusal | undefined {
  for (const word of oldWordsOf(change)) {
    const broken = brokenMention(word, survey);
    if (broken) return broken;
    const place = survey.untracedWords.get(word);
    if (place === undefined) continue;
    const what = place.within === "cel" ? "a CEL expression" : "an option";
    return untraced(`${what} in ${place.file.displayPath} may refer to "${word}"`);
  }
  const renamed = change.kind === "rename" ? [change.element] : change.files;
  const use = renamed.map((element) => survey.names.lookalikeOf(element)).find(Boolean);
  return use && untraced(`a string in an option of ${use.file.displayPath} may refer to "${use.target.fullName}"`);
}

export function brokenMention(name: string, { broken }: Survey): Refusal | undefined {
  if (broken.size === 0) return undefined;
  const word = new RegExp(`(?<!\\w)${name.replace(/\W/g, "\\$&")}(?!\\w)`);
  const path = [...broken.values()].find(({ text }) => word.test(text))?.displayPath;
  if (path === undefined) return undefined;
  return untraced(`${path} mentions "${name}", and does not compile with the rest of the workspace`);
}

function untraced(reason: string): Refusal {
  return { cause: "untraced", reason };
}

/** One of these is in any name that the rename changes. */
function oldWordsOf(change: Rename): string[] {
  if (change.kind === "renamePackage") {
    const [old, parts] = [change.files[0]?.package.split(".") ?? [], change.name.split(".")];
    return [old.find((part) => !parts.includes(part)) ?? old.at(-1) ?? ""];
  }
  const { element } = change;
  if (element.kind === "file") return [];
  // A group's field is its name in small letters.
  return element.traits.isGroup ? [element.name, element.name.toLowerCase()] : [element.name];
}

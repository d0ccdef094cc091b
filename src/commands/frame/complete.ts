import type { Flags } from "./flags.js";
import { GLOBAL_FLAGS, GROUP_FLAGS, ROOT_FLAGS } from "./global-flags.js";
import { childrenOf, findCommand, lastWord, ROOT } from "./lookup.js";
import { spellings } from "./parse.js";

/** What the last word, which a completion script marks with ":", may become. Nothing leaves it to file names. */
export async function completions(words: readonly string[]): Promise<string[]> {
  const current = words.at(-1)?.slice(1) ?? "";
  const before = words.slice(0, -1);
  const { entry } = findCommand(before);
  const command = (await entry.load?.())?.command;
  const own: Flags = command?.flags ?? (entry === ROOT ? ROOT_FLAGS : GROUP_FLAGS);
  const all: Flags = { ...own, ...GLOBAL_FLAGS };
  const flags = new Map(
    Object.entries(all).flatMap(([key, flag]) => spellings(key, flag).map((name) => [name, flag] as const)),
  );

  function candidates(): readonly string[] {
    const awaiting = flags.get(before.at(-1) ?? "");
    if (awaiting?.valueName && !awaiting.isValueOptional) return awaiting.choices ?? [];
    if (!current.startsWith("-")) return command?.choices ?? childrenOf(entry).map(lastWord);
    const [name = "", value] = current.split("=");
    if (value !== undefined) return (flags.get(name)?.choices ?? []).map((choice) => `${name}=${choice}`);
    return [...flags].filter(([, flag]) => !flag.hidden).map(([spelling]) => spelling);
  }

  return candidates().filter((word) => word.startsWith(current));
}

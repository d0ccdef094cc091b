// What can be clicked in a config: links to registries, and commands.
import { basename } from "node:path";
import type { SourceFile } from "../../compiler/source/source-file.js";
import { addressesIn, type Link } from "../features/links.js";
import type { Extent } from "../text/places.js";
import { BUF_GEN_YAML, BUF_YAML, configKindOf, STROP_YAML } from "./kinds.js";

/** Like `host.example/owner/name`, as a list's item or the value of a key that names something in a registry. */
const REGISTRY_NAME =
  /(?<=^[ \t]*(?:- +|(?:- +)?(?:name|module|remote|plugin|policy): +)["']?)(?:[a-z\d-]+\.)+[a-z]+\/[\w-]+\/[\w-]+(?=(?::[\w./-]+)?["']?[ \t]*(?:#|\r?$))/gm;

export interface Shortcut {
  readonly id: string;
  readonly title: string;
  /** It runs in the config's folder. */
  commandLine(configPath: string): string[];
}

const UPDATE: Shortcut = { id: "strop.dep.update", title: "Update dependencies", commandLine: () => ["dep", "update"] };
const GENERATE: Shortcut = {
  id: "strop.generate",
  title: "Generate code",
  commandLine: (path) => ["generate", `--template=${basename(path)}`],
};
export const SHORTCUTS: readonly Shortcut[] = [UPDATE, GENERATE];

export function configLinks({ text }: SourceFile): Link[] {
  const names = Array.from(text.matchAll(REGISTRY_NAME), ({ 0: name, index }) => ({
    start: index,
    end: index + name.length,
    url: `https://${name}`,
  }));
  return [...names, ...addressesIn(text, { start: 0, end: text.length })];
}

export function shortcutsIn({ displayPath, text }: SourceFile): (Extent & Shortcut)[] {
  const kind = configKindOf(displayPath);
  if (kind === BUF_GEN_YAML) return [{ ...GENERATE, start: 0, end: 0 }];
  const start = kind === BUF_YAML || kind === STROP_YAML ? text.search(/^deps:/m) : -1;
  return start < 0 ? [] : [{ ...UPDATE, start, end: start + "deps".length }];
}

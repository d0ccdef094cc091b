// The manual's pages, read as data.
import { readdirSync, readFileSync } from "node:fs";

const FENCED = /^```(\w*)\n(.*?)^```/gms;

export const pagesIn = (folder: string) =>
  readdirSync(folder).flatMap((name) => (name.endsWith(".md") ? `${folder}/${name}` : []));

export const MANUAL = ["README.md", ...pagesIn("docs")];

export const textOf = (page: string) => readFileSync(page, "utf8").replaceAll("\r\n", "\n");

export const proseOf = (page: string) => textOf(page).replace(FENCED, "");

export const blocksIn = (text: string) => [...text.matchAll(FENCED)].map(([, language, code]) => ({ language, code }));

/** An example of a whole config names its file in its first line. */
export const configNameOf = ({ code }) => /^# (\S+\.yaml)\n/.exec(code)?.[1];

/** The lines of a `sh` block, or those after the prompts of a `console` block, which shows their `output` too. */
export function commandsIn({ language, code }): { line: string; output?: string }[] {
  if (language === "console") {
    return [...code.matchAll(/^\$ (.*)\n((?:(?!\$ ).*\n)*)/gm)].map(([, line, output]) => ({ line, output }));
  }
  const lines = language === "sh" ? code.replaceAll("\\\n", "").trim().split("\n") : [];
  return lines.map((line) => ({ line }));
}

/** A line's words, unquoted, up to a comment, a pipe or a redirection. */
export function wordsOf(line: string): string[] {
  const words = line.match(/(?:'[^']*'|"[^"]*"|[^\s'"])+/g) ?? [];
  const end = words.findIndex((word) => /^[#|<>]$/.test(word));
  return words.slice(0, end < 0 ? undefined : end).map((word) => word.replace(/'([^']*)'|"([^"]*)"/g, "$1$2"));
}

import { RE2JS, RE2JSException } from "@bufbuild/re2";
import aliases from "unicode-property-value-aliases-ecmascript";

/** Quoted text and other escapes are matched only to be passed over. */
const DISPUTED = /\\Q.*?(?:\\E|$)|\\[pP](?:\{\^?(?<name>[^}]*)\}|(?<letter>.))|\\.|(?<brace>\{)(?=[*+?{])/gs;

/** Quoted text, escapes and classes hide theirs. */
const PARENTHESIS = /\\Q.*?(?:\\E|$)|\\.|\[\^?\]?(?:\\.|[^\\\]])*\]?|[()]/gs;
/** The library takes quadratic time to find that a pattern is too deep. */
const MAX_GROUP_DEPTH = 1000;

/** Schemas repeat their patterns, and one with a long count takes milliseconds. */
const problems = new Map<string, string | undefined>();

/** Why RE2, as Go has it, rejects a pattern, if it does. */
export function patternProblem(pattern: string): string | undefined {
  if (!problems.has(pattern))
    problems.set(pattern, depthProblem(pattern) ?? libraryProblem(pattern.replace(DISPUTED, respell)));
  return problems.get(pattern);
}

function depthProblem(pattern: string): string | undefined {
  let depth = 0;
  for (const [token] of pattern.matchAll(PARENTHESIS)) {
    if (token === ")") depth--;
    else if (token === "(" && ++depth > MAX_GROUP_DEPTH) return `its groups nest over ${MAX_GROUP_DEPTH} deep`;
  }
  return undefined;
}

/** Go takes more names of Unicode classes than the library does, and lets a literal brace be repeated. */
function respell(text: string, name?: string, letter?: string, brace?: string): string {
  if (brace) return String.raw`\{`;
  const written = name ?? letter;
  // The one class that only the library takes, and only in this spelling.
  if (written === "Unknown") return text.replace("U", "u");
  return written !== undefined && libraryProblem(text) && isUnicodeClass(written) ? String.raw`\pL` : text;
}

let classNames: ReadonlySet<string> | undefined;

/** Go takes a category by any of its names, and a script by its full name. */
function isUnicodeClass(written: string): boolean {
  classNames ??= new Set(
    [
      ...["Any", "ASCII", "Assigned"],
      ...[...(aliases.get("General_Category") ?? [])].flat(),
      // These two name no characters of their own.
      ...[...(aliases.get("Script")?.values() ?? [])].filter((name) => !/^(Unknown|Katakana_Or_Hiragana)$/.test(name)),
    ].map(looseName),
  );
  return classNames.has(looseName(written));
}

/** Go ignores spaces, hyphens, underscores and the case of ASCII letters. */
function looseName(name: string): string {
  return name.replace(/[ _-]/g, "").replace(/[A-Z]/g, (letter) => letter.toLowerCase());
}

function libraryProblem(pattern: string): string | undefined {
  try {
    RE2JS.compile(pattern);
    return undefined;
  } catch (error) {
    if (!(error instanceof RE2JSException)) throw error;
    return error.message.replace("error parsing regexp: ", "").replace(/[\r\n]/g, " ");
  }
}

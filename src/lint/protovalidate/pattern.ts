import { RE2JS, RE2JSException } from "@bufbuild/re2";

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
  return written !== undefined && libraryProblem(text) && isUnicodeClass(written) ? String.raw`\pL` : text;
}

/** Go ignores case, spaces, hyphens and underscores. */
function isUnicodeClass(written: string): boolean {
  const spellings = [written, written.replace(/(?<=[a-z])(?=[A-Z])/g, "_")].map((spelling) => {
    const words = spelling.toLowerCase().match(/[^ _-]+/g) ?? [];
    return words.map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join("_");
  });
  return [...spellings, written.toLowerCase()].some(isClassName);
}

function isClassName(name: string): boolean {
  if (!/^\w+$/.test(name)) return false;
  if (name === "Ascii" || name === "Lc" || !libraryProblem(String.raw`\p{${name}}`)) return true;
  try {
    return Boolean(new RegExp(String.raw`\p{General_Category=${name}}`, "u"));
  } catch {
    return false;
  }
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

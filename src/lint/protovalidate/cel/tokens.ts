// The library's parser reads some tokens differently from the CEL specification: it takes any escape in a string, and
// knows neither names in backticks nor a comment on the last line. So it gets text that has been through here.

const QUOTED = String.raw`"""(?:\\[^]|[^\\])*?"""|'''(?:\\[^]|[^\\])*?'''|"(?:\\.|[^\\"\r\n])*"|'(?:\\.|[^\\'\r\n])*'`;
const RAW = String.raw`"""[^]*?"""|'''[^]*?'''|"[^"\r\n]*"|'[^'\r\n]*'`;
const TOKEN = new RegExp(
  [
    String.raw`(?<blank>(?:[ \t\r\n\f]|//[^\n]*)+)`,
    `[bB]?[rR](?:${RAW})`,
    `(?<string>[bB]?(?:${QUOTED}))`,
    String.raw`(?<unclosed>["'][^\r\n]*)`,
    String.raw`\x60(?<escaped>[\w./ -]+)\x60`,
    String.raw`\w+|[=!<>]=|&&|\|\||[-+*/%!<>?:.,()[\]{}]`,
    "(?<stray>[^])",
  ].join("|"),
  "gu",
);
const ESCAPE =
  /\\(?:(?<known>[abfnrtv\\?"'`]|[0-3][0-7]{2}|[xX]\p{AHex}{2})|(?<unicode>u\p{AHex}{4}|U\p{AHex}{8})|.)/gsu;
const OPERATORS: Readonly<Record<string, string>> = { "=": "==", "&": "&&", "|": "||" };

/** The library expands this as a macro, and Go's CEL does not. */
const FOREIGN_MACRO = "existsOne";
const STAND_IN = /__name_([0-9a-f]+)__/g;

/** An identifier, or a name in backticks. */
export interface NameToken {
  /** In the expression as written. */
  readonly start: number;
  readonly end: number;
  /** Where it starts in the text that the library parses. */
  readonly normalizedStart: number;
  /** Whether a dot comes before it. */
  readonly isSelected: boolean;
  /** Whether a bracket opens after it. */
  isCalled: boolean;
}

/** The expression as the library can parse it. Tokens that CEL does not have are reported and left out. */
export function normalize(expression: string, problems: Set<string>): { text: string; names: NameToken[] } {
  let text = "";
  let previous = "";
  let lastName: NameToken | undefined;
  const names: NameToken[] = [];
  for (const { 0: token, index: start, groups = {} } of expression.matchAll(TOKEN)) {
    const { blank, string, unclosed, escaped, stray } = groups;
    if (stray) problems.add(`"${stray}" is not an operator${OPERATORS[stray] ? `; write "${OPERATORS[stray]}"` : ""}`);
    if (unclosed) problems.add(`the string ${unclosed} is not closed`);
    if (string) checkEscapes(string, problems);
    if (blank || stray || unclosed) {
      if (text !== "") text += " ";
      continue;
    }

    if (lastName && token === "(") lastName.isCalled = true;
    const end = start + token.length;
    const isName = escaped !== undefined || /^[A-Za-z_]\w*$/.test(token);
    lastName = isName
      ? { start, end, normalizedStart: text.length, isSelected: previous === ".", isCalled: false }
      : undefined;
    if (lastName) names.push(lastName);
    if (token === FOREIGN_MACRO) text += standIn(token);
    else text += escaped && /^[.,{]$/.test(previous) ? standIn(escaped) : token;
    previous = token;
  }
  return { text: text.trimEnd(), names };
}

export function bracketDepth(expression: string): number {
  let depth = 0;
  let deepest = 0;
  for (const [token] of expression.matchAll(TOKEN)) {
    if (token === "(" || token === "[" || token === "{") deepest = Math.max(deepest, ++depth);
    else if (token === ")" || token === "]" || token === "}") depth--;
  }
  return deepest;
}

function standIn(name: string): string {
  return `__name_${Buffer.from(name).toString("hex")}__`;
}

/** Undoes what `normalize` did to names. */
export function asWritten(text: string): string {
  return text.replace(STAND_IN, (_, hex: string) => Buffer.from(hex, "hex").toString());
}

function checkEscapes(literal: string, problems: Set<string>): void {
  const isBytes = /^b/i.test(literal);
  for (const { 0: written, groups = {} } of literal.matchAll(ESCAPE)) {
    if (groups.known || (groups.unicode && !isBytes)) continue;
    problems.add(
      `${written} is not an escape in a CEL string; double the backslash, or write a raw string like r'...'`,
    );
  }
}

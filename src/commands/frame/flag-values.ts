// The spellings that buf takes for flag values. Each parser throws an `InvalidValue` that says what would be right.

export class InvalidValue extends Error {}

export function parseBoolean(text: string): boolean {
  if (/^(1|t|T|true|TRUE|True)$/.test(text)) return true;
  if (/^(0|f|F|false|FALSE|False)$/.test(text)) return false;
  throw new InvalidValue("use true or false");
}

/** One line of CSV: an item with a comma goes in double quotes, and a quote inside those is doubled. */
export function parseList(text: string): string[] {
  if (text === "") return [];
  const item = /(?:"((?:[^"]|"")*)"|([^",]*))(,|$)/y;
  const items: string[] = [];
  for (;;) {
    const match = item.exec(text);
    if (!match) throw new InvalidValue('put an item that holds a quote in quotes, and double its own: "a""b"');
    items.push(match[1]?.replaceAll('""', '"') ?? match[2] ?? "");
    if (match[3] === "") return items;
  }
}

const MILLISECONDS_PER_UNIT = new Map([
  ["ns", 1e-6],
  ["us", 1e-3],
  ["µs", 1e-3],
  ["μs", 1e-3],
  ["ms", 1],
  ["s", 1000],
  ["m", 60_000],
  ["h", 3_600_000],
]);
const DURATION_PART = `(\\d+(?:\\.\\d*)?|\\.\\d+)(${[...MILLISECONDS_PER_UNIT.keys()].join("|")})`;

/** Milliseconds in a duration such as `1m30s`. */
export function parseDuration(text: string): number {
  if (!new RegExp(`^[+-]?(0|(${DURATION_PART})+)$`).test(text)) {
    throw new InvalidValue("use a duration such as 30s or 1m30s");
  }
  let total = 0;
  for (const [, amount, unit = ""] of text.matchAll(new RegExp(DURATION_PART, "g"))) {
    total += Number(amount) * (MILLISECONDS_PER_UNIT.get(unit) ?? 0);
  }
  return text.startsWith("-") ? -total : total;
}

export function parseChoice<Choice extends string>(text: string, choices: readonly Choice[]): Choice {
  const choice = choices.find((candidate) => candidate === text.trim().toLowerCase());
  if (choice === undefined) throw new InvalidValue(`use one of ${choices.join(", ")}`);
  return choice;
}

// A fast path. A large workspace has tens of thousands of entries that nobody has touched, and the YAML library would
// take several times as long over them as linting does.
import type { CheckKind } from "../run.js";
import type { Entry } from "./entry.js";

const VALUE = String.raw`([a-zA-Z_](?:[\w./, -]*[\w.])?|"[ !#-\[\]-~]*")`;
const OPTIONAL_KEYS = ["detail", "before", "after", "type", "successor", "module", "file"] as const;

/** An entry exactly as it is written, with no comment before it and nothing more in it. */
const ENTRY = new RegExp(
  String.raw`^  - (?<!#.*\n\s*- )rule: ${VALUE}\n    element: ${VALUE}\n` +
    OPTIONAL_KEYS.map((key) => String.raw`(?:    ${key}: ${VALUE}\n)?`).join("") +
    String.raw`(?=  - |[a-z]|(?![\s\S]))`,
  "gm",
);
/** A top-level key and the lines under it, where those are a list in the written layout. */
const SECTION = /^(lint|breaking):\n(?=(?: *(?:#.*)?\n)* {2}- )[\s\S]*?(?=^[^\s#]|(?![\s\S]))/gm;

/** Takes the untouched entries out of a baseline's text. What is left is still a baseline. */
export function takePlainEntries(text: string): { entries: Record<CheckKind, Entry[]>; rest: string } {
  const entries: Record<CheckKind, Entry[]> = { lint: [], breaking: [] };
  const rest = text.replace(SECTION, (section, kind: CheckKind) =>
    section.replace(ENTRY, (whole, ...groups: (string | undefined)[]) => {
      const written = groups.slice(0, OPTIONAL_KEYS.length + 2);
      if (written.some((value) => value !== undefined && /^(null|true|false)$/i.test(value))) return whole;
      const [rule = "", element = "", detail, before, after, type, successor, module, file] = written.map(unquoted);
      entries[kind].push({ rule, element, detail, before, after, type, successor, module, file });
      return "";
    }),
  );
  return { entries, rest };
}

function unquoted(value: string | undefined): string | undefined {
  return value?.startsWith('"') ? value.slice(1, -1) : value;
}

// Suggests messages, enums and extensions: those in sight, and those that need an import.
import { importEdit } from "../../../compiler/syntax/repairs.js";
import type { SyntaxTree } from "../../../compiler/syntax/tree.js";
import { type Declared, fullNameOf, lastPart } from "../../index/declarations.js";
import type { WorkspaceIndex } from "../../index/workspace-index.js";
import { roleOf } from "../colours.js";
import { documentationOf, isDeprecated } from "../hover.js";
import { type Nameable, prefixesOf, type Sight } from "../sight.js";
import type { View } from "../view.js";
import { type Suggestion, words } from "./suggestion.js";

/** What is known where a name is being typed. */
export interface Spot {
  readonly view: View;
  readonly sight: Sight;
  readonly index: WorkspaceIndex | undefined;
  readonly scope: string;
  /** The dotted name before the cursor. */
  readonly typed: string;
}

export interface Wanted {
  inSight(definition: Nameable): boolean;
  /** Matches the declaration's line in the index from its kind on. */
  readonly elsewhere: string;
  /** Whether those of other packages are worth offering before a letter is typed. */
  readonly areFew?: boolean;
}

/** The editor asks again with each letter, which narrows these down. */
const MAX_UNIMPORTED = 100;

export const TYPES: Wanted = {
  inSight: ({ kind }) => kind !== "field",
  elsewhere: "(?:message|enum) ",
};

export const MESSAGES: Wanted = {
  inSight: ({ kind }) => kind === "message",
  elsewhere: "message ",
};

export function suggestNames(spot: Spot, wanted: Wanted): Suggestion[] {
  const { view, sight } = spot;
  const near = [...sight.definitions.values()].filter(wanted.inSight).flatMap((definition) =>
    spelled(spot, definition.fullName, definition.file.package).map((spelling) => ({
      ...spelling,
      role: roleOf(definition),
      detail: definition.file === view.file ? undefined : definition.file.path,
      documentation: documentationOf(definition),
      isDeprecated: isDeprecated(definition),
    })),
  );
  const far = unimported(spot, wanted).flatMap((declared) =>
    spelled(spot, fullNameOf(declared), declared.package).map((spelling) => ({
      ...spelling,
      role: declared.kind,
      detail: `import "${declared.path}"`,
      importEdit: importEdit(view.file.tree as SyntaxTree, declared.path),
    })),
  );
  return [...near.sort((a, b) => a.label.split(".").length - b.label.split(".").length), ...far, ...packages(spot)];
}

/** For those who type a full name from its start. Only as far as the next dot, as there may be thousands. */
function packages({ typed, index }: Spot): Suggestion[] {
  const matching = typed === "" ? [] : [...(index?.packages() ?? [])].filter((name) => name.startsWith(typed));
  return words("package", new Set(matching.map((name) => typed + name.slice(typed.length).split(".")[0])));
}

function unimported(spot: Spot, wanted: Wanted): Declared[] {
  const { view, sight, index, typed } = spot;
  const own = view.file.package;
  const seen = new Set(Array.from(sight.files, ({ path }) => path));
  const starts = typed.includes(".") ? completionsOf(spot) : undefined;
  const isInScope = (home: string): boolean =>
    starts?.some((start) => start.startsWith(`${home}.`) || home.startsWith(start) || home === "") ??
    (typed !== "" || home === own || wanted.areFew === true);
  // Of a qualified name, the last part may be a package's too.
  const name = starts || wanted.areFew ? "\\w+" : `${typed}\\w*`;
  const found = [...(index?.named(name, { rest: wanted.elsewhere, isInScope }) ?? [])].filter(
    (declared) => !seen.has(declared.path) && (starts?.some((start) => fullNameOf(declared).startsWith(start)) ?? true),
  );
  const distance = ({ package: home, name }: Declared): number =>
    (home === own ? 0 : home === "google.protobuf" ? 1000 : 2000) + home.length + name.length;
  return found.sort((a, b) => distance(a) - distance(b)).slice(0, MAX_UNIMPORTED);
}

/** The starts of the full names that a qualified name may become. */
function completionsOf({ typed, scope }: Spot): string[] {
  return typed.startsWith(".") ? [typed.slice(1)] : prefixesOf(scope).map((prefix) => prefix + typed);
}

/** A qualifier that is typed already stays, and leaves only the names within it. */
function spelled(spot: Spot, fullName: string, home: string): Pick<Suggestion, "label" | "filter">[] {
  const { typed, sight, scope, view } = spot;
  if (!typed.includes(".")) {
    const label = sight.spell(fullName, scope, home === view.file.package);
    return [{ label, filter: label.toLowerCase().startsWith(typed.toLowerCase()) ? label : lastPart(label) }];
  }
  const qualifier = typed.slice(0, typed.lastIndexOf(".") + 1);
  const within = completionsOf({ ...spot, typed: qualifier }).find((start) => fullName.startsWith(start));
  return within === undefined ? [] : [{ label: qualifier + fullName.slice(within.length) }];
}

import type { BreakingResult } from "../breaking/breaking.js";
import { BREAKING_CATALOG } from "../breaking/catalog.js";
import { predatesBreak, type RecordedBreak } from "../breaking/earlier-state.js";
import { SchemaIndex } from "../breaking/schema-index.js";
import { orderFindings } from "../compiler/findings/report.js";
import type { BuiltInput, InputSource } from "../engine/inputs.js";
import { compare } from "./compare/compare.js";
import { openPrevious, type PreviousOptions } from "./compare/previous.js";
import type { Previous } from "./compare/sides.js";
import type { Checked } from "./findings.js";
import { openOptions, type Session } from "./session.js";
import { type CheckRun, enclosingNames, extraRulesById } from "./verdict/run.js";

/** One of `against`, `againstRegistry` and `base` names the earlier version. */
export interface Comparison {
  readonly against?: InputSource | undefined;
  readonly againstRegistry?: boolean;
  /** Empty for the pull request's base, or the default branch. */
  readonly base?: string | undefined;
  readonly againstConfig?: string | undefined;
  readonly excludeImports: boolean;
  readonly limitToInputFiles: boolean;
  readonly disableSymlinks: boolean;
}

/** `reference` is the input that `current` was built from. Gives nothing when there is no earlier version. */
export async function runBreaking(
  reference: string | undefined,
  current: BuiltInput,
  comparison: Comparison,
  session: Session,
): Promise<Checked[]> {
  const { against, againstRegistry, base } = comparison;
  const { workspace } = current;
  session.progress("Reading the earlier version");
  const options = { ...openOptions(comparison, session), config: comparison.againstConfig, current: workspace };
  const sides = againstRegistry
    ? await (await import("./compare/registry.js")).openPublished(current, options)
    : [against ? await openPrevious(against, options) : await atBase(reference || ".", base, options, session)].flat();
  if (sides.length === 0) return [];

  session.progress("Comparing");
  const results: BreakingResult[] = [];
  for (const side of sides) results.push(await compare(current, side, { ...comparison, selectionMayBeNew: !against }));
  const findings = orderFindings(results.flatMap((result) => result.findings));
  for (const warning of new Set(results.flatMap(({ warnings }) => warnings))) session.log.warn(warning);
  // These rules look for where a declaration went.
  const searching = new Set(
    BREAKING_CATALOG.rules.filter((rule) => rule.previous ?? rule.previousPackage).map(({ id }) => id),
  );
  const extra = extraRulesById(workspace, "breaking");
  const comparesFiles = (id: string): boolean => searching.has(id) || extra.has(id);
  const wasIn = earlierDeclarations(sides);
  let index: SchemaIndex | undefined;
  const run: CheckRun = {
    kind: "breaking",
    workspace,
    comparesFiles,
    wasIn,
    stillPossible: (breaks) => stillPossible(breaks, sides),
    currentType(fullName) {
      index ??= new SchemaIndex(current.schema.files);
      return index.find("message", fullName) ?? index.find("enum", fullName);
    },
    isAgainstRelease: against !== undefined && !(typeof against === "string" && /[#,]branch=/.test(against)),
    skipsDeletedFiles: comparison.limitToInputFiles,
  };
  return [{ run, findings }];
}

function stillPossible<Break extends RecordedBreak>(breaks: readonly Break[], sides: readonly Previous[]): Break[] {
  const wanted = new Set(breaks.flatMap(({ element, file = element, before = file }) => [file, before]));
  const files = sides.flatMap((side) => {
    const paths = side.modules.flatMap((module) =>
      module.files.map(({ path }) => path).filter((path) => wanted.has(path)),
    );
    return paths.length > 0 ? side.compile(new Set(paths)).files : [];
  });
  return breaks.filter(predatesBreak(files));
}

function earlierDeclarations(sides: readonly Previous[]): (element: string, file: string) => boolean {
  const namesByFile = new Map<string, Set<string>>();
  function namesIn(file: string): string[] {
    return sides
      .filter(({ modules }) => modules.some(({ files }) => files.some(({ path }) => path === file)))
      .flatMap((side) => side.compile(new Set([file])).files.filter(({ path }) => path === file))
      .flatMap(({ messages, enums, services, extensions }) => [...messages, ...enums, ...services, ...extensions])
      .map(({ fullName }) => fullName);
  }
  return (element, file) => {
    const names = namesByFile.get(file) ?? new Set(namesIn(file));
    namesByFile.set(file, names);
    return enclosingNames(element).some((name) => names.has(name));
  };
}

async function atBase(
  reference: string,
  branch: string | undefined,
  options: PreviousOptions,
  { log }: Session,
): Promise<Previous | []> {
  const { previousAtBase } = await import("./compare/base/open.js");
  const previous = await previousAtBase(reference, branch, options);
  if (previous) log.debug(`comparing with ${previous.name}`);
  return previous ?? [];
}

import type { BreakingResult } from "../breaking/breaking.js";
import { EXACT_CATALOG } from "../breaking/catalog.js";
import { predatesBreak, type RecordedBreak } from "../breaking/earlier-state.js";
import { SchemaIndex } from "../breaking/schema-index.js";
import { coversName } from "../compiler/errors/claims.js";
import { orderFindings } from "../compiler/findings/report.js";
import type { Enum, Message } from "../compiler/schema/model.js";
import { type InputSource, isDecoded, type SelectedInput } from "../engine/inputs.js";
import type { BlobFinder } from "../system/open-options.js";
import { parseReference } from "../workspace/input/parse-reference.js";
import { compare } from "./compare/compare.js";
import { currentSide } from "./compare/current.js";
import { openPrevious, type PreviousOptions } from "./compare/previous.js";
import { isSameCommit, isSameInput } from "./compare/same-commit.js";
import type { CurrentSide, Previous } from "./compare/sides.js";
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
  /** When absent, strop.yaml decides. */
  readonly exact?: boolean | undefined;
  readonly excludeImports: boolean;
  readonly limitToInputFiles: boolean;
  readonly disableSymlinks: boolean;
}

/** `reference` is the input that `input` was opened from. Gives nothing when there is no earlier version. */
export async function runBreaking(
  reference: string | undefined,
  input: SelectedInput,
  comparison: Comparison,
  session: Session,
): Promise<Checked[]> {
  const { against } = comparison;
  const { workspace } = input;
  const extra = extraRulesById(workspace, "breaking");
  const compiling = currentSide(input, extra.size > 0 || isImage(against));
  const blobsAtHand = async (): Promise<BlobFinder | undefined> => (await compiling).sources?.files.blobFinder();
  const options = { ...openOptions(comparison, session), config: comparison.againstConfig, current: workspace };
  // git works while this side compiles. Errors here come first, but not before that has cleaned up.
  const opening = openSides(reference, input, comparison, { ...options, blobsAtHand }, session);
  await Promise.allSettled([compiling, opening]);
  const [current, sides] = [await compiling, await opening];
  if (sides.length === 0) return [];

  session.progress("Comparing");
  const exact = comparison.exact ?? workspace.settings?.value.breaking?.exact ?? false;
  const results: BreakingResult[] = [];
  for (const side of sides) {
    if (side.sources && current.sources && isSameCommit(side.sources, current.sources)) {
      session.log.warn(`both sides are one commit: ${side.name} is checked out, and no schema has changed since`);
    } else if (side.sources && isSameInput(side.sources.workspace, current.workspace)) {
      session.log.warn(`${side.name} is the input itself, so there is no earlier version to compare with`);
    }
    results.push(await compare(current, side, { ...comparison, exact, selectionMayBeNew: !against }));
  }
  const findings = orderFindings(results.flatMap((result) => result.findings));
  for (const warning of new Set(results.flatMap(({ warnings }) => warnings))) session.log.warn(warning);
  // These rules look for where a declaration went.
  const searching = new Set(
    EXACT_CATALOG.rules.filter((rule) => rule.previous ?? rule.previousPackage).map(({ id }) => id),
  );
  const comparesFiles = (id: string): boolean => searching.has(id) || extra.has(id);
  const wasIn = earlierDeclarations(sides);
  const run: CheckRun = {
    kind: "breaking",
    workspace,
    comparesFiles,
    wasIn,
    isExact: exact,
    stillPossible: (breaks) => stillPossible(breaks, sides),
    currentType: (fullName) => typeIn(current, fullName),
    isAgainstRelease: against !== undefined && !(typeof against === "string" && /[#,]branch=/.test(against)),
    skipsDeletedFiles: comparison.limitToInputFiles,
  };
  return [{ run, findings }];
}

function isImage(source: InputSource | undefined): boolean {
  if (!source) return false;
  return isDecoded(source) || (typeof source === "string" && parseReference(source).format === "image");
}

async function openSides(
  reference: string | undefined,
  input: SelectedInput,
  { against, againstRegistry, base }: Comparison,
  options: PreviousOptions,
  { log }: Session,
): Promise<Previous[]> {
  if (againstRegistry) return (await import("./compare/registry.js")).openPublished(input, options);
  if (against) return [await openPrevious(against, options)];
  const { previousAtBase } = await import("./compare/base/open.js");
  const previous = await previousAtBase(reference || ".", base, options);
  if (previous) log.debug(`comparing with ${previous.name}`);
  return previous ? [previous] : [];
}

function typeIn({ files, compilation }: CurrentSide, fullName: string): Message | Enum | undefined {
  const home = files.find(({ claims }) => coversName(claims, fullName));
  const index = home && new SchemaIndex(compilation.link([home.path]).files.filter(({ path }) => path === home.path));
  return index?.find("message", fullName) ?? index?.find("enum", fullName);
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

import type { Diagnostic, FindingKey } from "../../../compiler/source/diagnostic.js";
import { groupBy } from "../../../system/util/group-by.js";
import { type CheckRun, isOfImage, moduleFinder } from "../run.js";
import { folderOf } from "./coverage.js";
import { type FreedNumbers, freedNumbers, reuseFindings } from "./deleted-numbers.js";
import { type Entry, identityOf, NO_SUCCESSOR } from "./entry.js";
import { type Finding, insideFinder } from "./renames.js";

export interface Match {
  /** Both lists include the breaks inside accepted renames. */
  readonly accepted: Diagnostic[];
  readonly unaccepted: Diagnostic[];
  /** The entries that would accept the latter. */
  readonly added: Entry[];
  /** The findings with a `standing` that no entry accepts. */
  readonly uncounted: Diagnostic[];
  readonly freed: FreedNumbers;
  /** The entries that accept a finding, as an update would write them. */
  readonly used: Map<Entry, Entry[]>;
  /** The entries that accept a rename without naming the successor, and so accept every change inside it. */
  readonly tooWide: Entry[];
  /** The renames whose successor is not among the files of a limited run. */
  readonly unfollowed: Entry[];
}

/** With `isUpdate`, every rename is followed as if it were accepted already. */
export function match(findings: readonly Finding[], entries: readonly Entry[], run: CheckRun, isUpdate = false): Match {
  const entryOf = entryMaker(run);
  // An image does not say which module a file was in.
  const isImage = isOfImage(run.workspace);
  const identify = (entry: Entry): string => identityOf(isImage ? { ...entry, module: undefined } : entry);
  const recorded = groupBy(entries, (entry) => [identify(entry)]);
  const insideOf = insideFinder(entries, run);

  const freed = freedNumbers(entries, run);
  const found = freed.size > 0 ? [...findings, ...reuseFindings(freed, run)] : findings;

  const result: Match = {
    accepted: [],
    unaccepted: [],
    added: [],
    uncounted: [],
    freed,
    used: new Map(),
    tooWide: [],
    unfollowed: [],
  };
  const seen = new Set<string>();
  const queue: Finding[] = [...found];
  for (const [index, finding] of queue.entries()) {
    if (!finding.key) {
      result.unaccepted.push(finding);
      continue;
    }
    const entry = entryOf(finding.type, finding.key);
    const identity = identify(entry);
    // An accepted rename is followed all the same, as the breaks inside it may not be spared.
    if (run.isSpared?.(finding) && !recorded.get(identity)?.some(({ successor }) => successor)) continue;
    const isRepeat = seen.has(identity);
    // Several renames can lead to one break, and types can refer to each other.
    if (isRepeat && index >= found.length) continue;
    seen.add(identity);

    const wider = withoutFault(entry);
    const copies = recorded.get(identity) ?? (wider && recorded.get(identify(wider))) ?? [];
    // What is no part of the verdict keeps its entry, but gains none.
    if (finding.standing && copies.length === 0) {
      result.uncounted.push(finding);
      continue;
    }
    const named = copies.find((copy) => copy.successor !== undefined)?.successor;
    let inside = named === undefined ? [] : insideOf(finding, named);
    const isAccepted = copies.length > 0 && inside !== "gone";
    let successor = named;
    if (isUpdate && (named === undefined || !isAccepted)) {
      successor = finding.succession?.guess() ?? (finding.succession && !isAccepted ? NO_SUCCESSOR : undefined);
      inside = successor === undefined ? [] : insideOf(finding, successor);
    } else if (isAccepted && named === undefined && !isRepeat && finding.succession?.guess() !== undefined) {
      result.tooWide.push(entry);
    }
    if (inside === "unseen") result.unfollowed.push(entry);
    else if (inside !== "gone") for (const each of inside) queue.push(each);

    if (isAccepted) result.accepted.push(finding);
    else if (copies.length === 0) result.unaccepted.push(finding);
    else
      result.unaccepted.push({ ...finding, hint: `The baseline accepts only that it became ${named}, which is gone.` });
    if (isRepeat) continue;
    if (copies.length === 0) result.added.push(successor === undefined ? entry : { ...entry, successor });
    for (const copy of copies) {
      const { detail, type = copy.type, file } = entry;
      result.used.set(copy, [...(result.used.get(copy) ?? []), { ...copy, detail, type, successor, file }]);
    }
  }
  return result;
}

function entryMaker({ workspace }: CheckRun): (rule: string, key: FindingKey) => Entry {
  const moduleOf = moduleFinder(workspace);
  return (rule, key) => {
    const holder = key.module === undefined ? moduleOf(key) : undefined;
    const module = holder ? folderOf(workspace, holder) : key.module;
    const { element, detail, before, after, type, file } = key;
    return {
      rule,
      element,
      detail,
      before,
      after,
      type,
      module: module === "." ? undefined : module,
      file: file === element ? undefined : file,
    };
  };
}

/** A Protovalidate entry that names only an option accepts each fault of it, until an update spells those out. */
function withoutFault(entry: Entry): Entry | undefined {
  return entry.rule === "PROTOVALIDATE" ? { ...entry, detail: entry.detail?.split(",")[0] } : undefined;
}

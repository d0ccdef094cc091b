import type { Diagnostic, FindingKey } from "../../source/diagnostic.js";
import { type CheckRun, isOfImage, moduleFinder } from "../run.js";
import { coverageOf, folderOf } from "./coverage.js";
import { type Entry, identityOf } from "./entry.js";

export interface Match {
  readonly unaccepted: Diagnostic[];
  /** The entries that would accept those. */
  readonly added: Entry[];
  /** The entries that accept a finding, or that the run cannot speak for. */
  readonly kept: Entry[];
  readonly stale: Entry[];
}

export function match(findings: readonly Diagnostic[], entries: readonly Entry[], run: CheckRun): Match {
  const { workspace } = run;
  const moduleOf = moduleFinder(workspace);
  function entryOf(rule: string, key: FindingKey): Entry {
    const holder = key.module === undefined ? moduleOf(key) : undefined;
    const module = holder ? folderOf(workspace, holder) : key.module;
    const { element, detail, before, after, file } = key;
    return {
      rule,
      element,
      detail,
      before,
      after,
      module: module === "." ? undefined : module,
      file: file === element ? undefined : file,
    };
  }
  // An image does not say which module a file was in.
  const isImage = isOfImage(workspace);
  const identify = (entry: Entry): string => identityOf(isImage ? { ...entry, module: undefined } : entry);

  const identities = entries.map(identify);
  const accepted = new Set(identities);
  const found = new Map<string, Entry>();
  const foundByOption = new Map<string, Entry[]>();
  const unaccepted = findings.filter(({ type, key }) => {
    if (!key) return true;
    const entry = entryOf(type, key);
    const identity = identify(entry);
    found.set(identity, entry);
    if (accepted.has(identity)) return false;
    const wider = withoutFault(entry);
    if (!wider || !accepted.has(identify(wider))) return true;
    const faults = foundByOption.get(identify(wider)) ?? [];
    if (!faults.some(({ detail }) => detail === entry.detail)) foundByOption.set(identify(wider), [...faults, entry]);
    found.delete(identity);
    return false;
  });

  const covers = coverageOf(run);
  const kept: Entry[] = [];
  const stale: Entry[] = [];
  for (const [index, entry] of entries.entries()) {
    const current = found.get(identities[index] as string);
    const faults = foundByOption.get(identities[index] as string);
    if (faults) kept.push(...faults.map(({ detail, file }) => ({ ...entry, detail, file })));
    else if (current) kept.push(current.file === entry.file ? entry : { ...entry, file: current.file });
    else (covers(entry) ? stale : kept).push(entry);
  }
  const added = [...found].flatMap(([identity, entry]) => (accepted.has(identity) ? [] : entry));
  return { unaccepted, added, kept, stale };
}

/** A Protovalidate entry that names only an option accepts each fault of it, until an update spells those out. */
function withoutFault(entry: Entry): Entry | undefined {
  return entry.rule === "PROTOVALIDATE" ? { ...entry, detail: entry.detail?.split(",")[0] } : undefined;
}

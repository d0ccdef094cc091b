// The last word on a fix: the edited files must compile, and each name in them must mean what it did.
import { dependenciesFirst } from "../../compiler/schema/import-order.js";
import type { TextEdit } from "../../compiler/source/text-edits.js";
import type { Task } from "../../engine/task.js";
import { compareText } from "../../system/util/compare-text.js";
import { type Change, ChangeSet, homesOf, type Refusal, rewriteOf } from "./change.js";
import type { Draft, Rewrite } from "./draft.js";
import { type Fault, faultsAfter } from "./faults.js";
import type { IndexedFile } from "./names/indexed-file.js";
import { NAMES, type Survey } from "./survey.js";

export interface Tried<Each extends Change> {
  readonly passed: readonly Each[];
  readonly failed: ReadonlyMap<Each, Refusal>;
  /** With the changes that passed. */
  readonly draft: Draft;
}

interface Edited {
  readonly changes: readonly Change[];
  readonly edits: readonly TextEdit[];
  readonly rewrite: Rewrite | undefined;
}

/** Tries changes on the draft of one survey. */
export class Trials {
  readonly survey: Survey;
  readonly #alongside: readonly Task[];
  /** The last edits of each file, as most are the same from one trial to the next. */
  readonly #edited = new Map<IndexedFile, Edited>();

  /** The tasks `alongside` run on what is likely to be the next draft, which is then not compiled again. */
  constructor(survey: Survey, alongside: readonly Task[] = []) {
    this.survey = survey;
    this.#alongside = alongside;
  }

  /** Tries all changes at once. The culprit of each fault is looked for among the few files that show it. */
  async try<Each extends Change>(changes: readonly Each[]): Promise<Tried<Each>> {
    const failed = new Map<Each, Refusal>();
    for (let passed = changes; passed.length > 0; passed = passed.filter((change) => !failed.has(change))) {
      const set = new ChangeSet(this.survey, passed);
      const affected = affectedFiles(this.survey, set);
      const { draft, faults } = await this.#compile(set, affected, [...set.byFile.keys()], this.#alongside);
      if (faults.length === 0) return { passed, failed, draft };
      const known = failed.size;
      for (const { files } of faults) await this.#findCulprits(set, files, failed);
      if (failed.size === known) await this.#findCulprits(set, affected, failed);
      // The fault is there without any one change, so none can be trusted.
      if (failed.size === known) for (const change of passed) failed.set(change, (faults[0] as Fault).refusal);
    }
    return { passed: [], failed, draft: this.survey.draft };
  }

  /** Halves a batch that fails until the culprits stand alone. Of two changes that clash, the later one fails. */
  async #findCulprits<Each extends Change>(
    set: ChangeSet<Each>,
    roots: readonly IndexedFile[],
    failed: Map<Each, Refusal>,
  ): Promise<void> {
    const { files } = this.survey;
    const seen = dependenciesFirst(roots, (file, index) => importAt(file, index, files));
    const suspects = new Set(seen.flatMap((file) => set.byFile.get(file) ?? []));
    let passed: Each[] = [];
    const tryBatch = async (batch: readonly Each[]): Promise<void> => {
      const [first, second] = batch;
      if (first === undefined) return;
      const together = passed.concat(batch);
      const [fault] = (await this.#compile(new ChangeSet(this.survey, together), roots, seen)).faults;
      if (fault === undefined) passed = together;
      else if (second === undefined) failed.set(first, fault.refusal);
      else for (const half of [batch.slice(0, batch.length >> 1), batch.slice(batch.length >> 1)]) await tryBatch(half);
    };
    await tryBatch(set.changes.filter((change) => suspects.has(change) && !failed.has(change)));
  }

  /** Edits those `files` that the set reaches, and checks the `roots`. */
  async #compile(
    set: ChangeSet,
    roots: readonly IndexedFile[],
    files: readonly IndexedFile[],
    alongside: readonly Task[] = [],
  ): Promise<{ draft: Draft; faults: Fault[] }> {
    const { survey } = this;
    const edited = new Map(files.filter((file) => set.byFile.has(file)).map((file) => [file, this.#edit(file, set)]));
    const draft = survey.draft.with([...edited.values()].flatMap(({ rewrite }) => rewrite ?? []));
    const editsIn = (file: IndexedFile): readonly TextEdit[] => edited.get(file)?.edits ?? [];
    const checked = roots.filter((file) => !survey.broken.has(file.displayPath) || editsIn(file).length > 0);
    const request = { roots: checked.map((file) => set.renaming.pathOf(file)) };
    // Another task may stumble over an error that a change brings.
    const analysis = await draft.snapshot
      .analyze([NAMES, ...alongside], request)
      .catch(() => draft.snapshot.analyze([NAMES], request));
    return { draft, faults: faultsAfter({ survey, set, checked, editsIn, snapshot: draft.snapshot, analysis }) };
  }

  #edit(file: IndexedFile, set: ChangeSet): Edited {
    const changes = set.byFile.get(file) ?? [];
    const last = this.#edited.get(file);
    if (last?.changes.length === changes.length && changes.every((each, at) => each === last.changes[at])) return last;
    const fileEdits = set.editsIn(file);
    const { edits, newPath } = fileEdits;
    const edited = { changes, edits, rewrite: edits.length > 0 || newPath ? rewriteOf(fileEdits) : undefined };
    this.#edited.set(file, edited);
    return edited;
  }
}

/** A missing import stands for the file itself, which the walk has met already. */
function importAt(file: IndexedFile, index: number, files: Survey["files"]): IndexedFile | undefined {
  const entry = file.links.imports[index];
  return entry && (files.get(entry.path) ?? file);
}

/** The files that changes edit, those that see the names they declare, and those that a new name could clash with. */
function affectedFiles({ files, names }: Survey, { changes, byFile, renaming }: ChangeSet): IndexedFile[] {
  const homes = new Set(changes.flatMap(homesOf));
  const packages = new Set(changes[0]?.kind === "edit" ? [] : [...homes].map((file) => renaming.packageOf(file)));
  const affected = new Set(byFile.keys());
  // A Set's iterator also visits the files added on the way.
  for (const home of homes) {
    for (const referrer of names.referrersOf(home)) {
      affected.add(referrer);
      if (referrer.links.imports.some(({ path, modifier }) => modifier === "public" && path === home.path)) {
        homes.add(referrer);
      }
    }
  }
  const all = [...files.values()].filter((file) => affected.has(file) || packages.has(renaming.packageOf(file)));
  // The engine forgets a neighbourhood on leaving it.
  return all.sort((a, b) => compareText(a.path, b.path));
}

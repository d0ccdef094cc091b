// The results of one run on a workspace, with the fingerprints of the files they came from. A result is used again
// if the build, the job and descriptor.proto are the same, and its file and all that it imports are too.

import type { Claims } from "../compiler/claims.js";
import { BUILD_ID } from "../generated/build-id.js";
import type { Store } from "../system/cache/store.js";
import { findFiles, type ModuleFile } from "../workspace/module-files.js";
import type { Workspace } from "../workspace/workspace.js";
import { cachePlace } from "./cache-place.js";
import { currentFingerprint, type Fingerprint, NO_FILE } from "./fingerprints.js";
import { type FileResult, ownersOf, type Work } from "./job.js";
import type { Read } from "./recording-sources.js";

/** An entry is a line with the conditions, a line with this index, and each result's value on a line. */
interface Index {
  /** What every file depends on without importing it. */
  readonly shared: readonly Read[];
  /** In import order. */
  readonly files: readonly (readonly [...Read, owner: number, imports: readonly string[], claims: Claims])[];
}

const LINE_FEED = 10;
const NO_OWNER = -1;
/** Stands for the owner of a result that is never used again. */
const EXPIRED = -2;
/** Writing an entry costs about as much as compiling this share of its files, or hashing ten times as many. */
const SHARE_WORTH_SAVING = 0.02;

export class ResultCache {
  readonly #store: Store;
  readonly #key: string;
  readonly #conditions: string;
  readonly #work: Work;
  readonly #owners: ReadonlyMap<string, number | undefined>;
  readonly #targets: ReadonlyMap<string, ModuleFile>;
  readonly #fingerprints = new Map<string, Fingerprint>();
  #sharedPaths: readonly string[] = [];
  #filesRedone = 0;
  #sawEdit = false;

  constructor(cacheFolder: string, workspace: Workspace, work: Work) {
    const { store, key } = cachePlace(cacheFolder, workspace);
    this.#store = store;
    this.#key = key;
    this.#conditions = JSON.stringify([BUILD_ID, process.version, work.job]);
    this.#work = work;
    this.#owners = ownersOf(work);
    this.#targets = new Map(work.targets.map((target) => [target.path, target]));
  }

  /** The results that the files as they are now would give again. */
  load(): Map<string, FileResult<Buffer>> {
    const valid = new Map<string, FileResult<Buffer>>();
    const [conditions, indexLine, ...values] = linesOf(this.#store.read(this.#key));
    if (!indexLine || conditions?.toString() !== this.#conditions) return valid;
    const { shared, files }: Index = JSON.parse(indexLine.toString());
    if (!shared.every(([path, fingerprint]) => this.#isUnchanged(path, fingerprint))) return valid;
    this.#sharedPaths = shared.map(([path]) => path);
    for (const [at, [path, fingerprint, owner, imports, claims]] of files.entries()) {
      if (owner !== (this.#owners.get(path) ?? NO_OWNER) || !imports.every((each) => valid.has(each))) continue;
      if (this.#isUnchanged(path, fingerprint)) valid.set(path, { path, imports, claims, value: values[at] as Buffer });
    }
    return valid;
  }

  /** Takes note of what the compiler read for some new results. */
  note(reads: readonly Read[], sharedPaths: readonly string[]): void {
    this.#sharedPaths = sharedPaths;
    this.#filesRedone += reads.length;
    for (const [path, fingerprint] of reads) {
      this.#sawEdit ||= (this.#fingerprints.get(path) ?? fingerprint)[0] !== fingerprint[0];
      this.#fingerprints.set(path, fingerprint);
    }
  }

  /** `results` are in import order. Those of a run that saw a file in two states are not kept. */
  save(results: readonly FileResult<Buffer | string>[]): void {
    if (this.#sawEdit || this.#filesRedone < results.length * SHARE_WORTH_SAVING) return;
    const readOf = (path: string): Read => [path, this.#fingerprints.get(path) as Fingerprint];
    const index: Index = {
      shared: this.#sharedPaths.map(readOf),
      files: results.map(({ path, imports, claims, readsClock }) => [
        ...readOf(path),
        readsClock ? EXPIRED : (this.#owners.get(path) ?? NO_OWNER),
        imports,
        claims,
      ]),
    };
    this.#store.write(
      this.#key,
      joinLines([this.#conditions, JSON.stringify(index), ...results.map(({ value }) => value)]),
    );
  }

  #isUnchanged(path: string, earlier: Fingerprint): boolean {
    const target = this.#targets.get(path);
    const [file, namesake] = target ? [target] : findFiles(this.#work.modules, path);
    const current = file ? currentFingerprint(file, earlier) : NO_FILE;
    if (namesake || current?.[0] !== earlier[0]) return false;
    if (current[1] !== earlier[1]) this.#filesRedone += 0.1;
    this.#fingerprints.set(path, current);
    return true;
  }
}

function linesOf(content: Buffer | undefined): Buffer[] {
  const lines: Buffer[] = [];
  for (let start = 0; content && start < content.length; ) {
    const end = content.indexOf(LINE_FEED, start);
    lines.push(content.subarray(start, end));
    start = end + 1;
  }
  return lines;
}

function joinLines(lines: readonly (Buffer | string)[]): Buffer {
  const content = Buffer.allocUnsafe(lines.reduce((size, line) => size + Buffer.byteLength(line) + 1, 0));
  let end = 0;
  for (const line of lines) {
    end += typeof line === "string" ? content.write(line, end) : line.copy(content, end);
    content[end++] = LINE_FEED;
  }
  return content;
}

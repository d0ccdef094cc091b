import { SourceFile } from "../compiler/source/source-file.js";
import type { ResolvedSource } from "../compiler/sources.js";
import { type ModuleFile, readFile } from "../workspace/module-files.js";
import { ModuleSources } from "../workspace/sources.js";
import { type Fingerprint, NO_FILE, readWithFingerprint } from "./fingerprints.js";

export type Read = readonly [path: string, fingerprint: Fingerprint];

/** Notes the very bytes that the compiler is given, so that an edit during a run cannot mislabel its results. */
export class RecordingSources extends ModuleSources {
  readonly #reads: Read[] = [];

  override resolve(path: string): ResolvedSource | undefined {
    const resolved = super.resolve(path);
    if (resolved === undefined) this.#reads.push([path, NO_FILE]);
    return resolved;
  }

  protected override read(file: ModuleFile): SourceFile {
    const found = readWithFingerprint(file);
    this.#reads.push([file.path, found?.fingerprint ?? NO_FILE]);
    return found ? new SourceFile(file.displayPath, found.bytes) : readFile(file);
  }

  /** Those since the last call. */
  takeReads(): Read[] {
    return this.#reads.splice(0);
  }
}

// A file's fingerprint covers all that its result depends on: Strop's build, the job, descriptor.proto, the module that
// makes it a target, its bytes, and the fingerprints of its imports.
import { createHash } from "node:crypto";
import { DESCRIPTOR_PATH } from "../compiler/load.js";
import { BUILD_ID } from "../generated/build-id.js";
import { dependenciesFirst } from "../schema/import-order.js";
import type { File } from "../schema/model.js";
import { joinPath } from "../source/paths.js";
import { SourceFile } from "../source/source-file.js";
import { findFiles, type ModuleFile, readFile } from "../workspace/module-files.js";
import { type FileResult, ownersOf, type Work } from "./job.js";

const BUILT_IN = "";

function digest(content: Uint8Array | string): string {
  return createHash("sha256").update(content).digest("base64");
}

function bytesOf({ module, root, path }: ModuleFile): Uint8Array | undefined {
  return module.tree.read(joinPath(root, path));
}

type Fingerprinter = (path: string, content: string, imports: readonly (string | undefined)[]) => string;

function fingerprinter(work: Work, descriptor: string): Fingerprinter {
  const salt = digest(JSON.stringify([BUILD_ID, process.version, work.job, descriptor]));
  const owners = ownersOf(work);
  return (path, content, imports) => digest(`${salt} ${owners.get(path)} ${content} ${imports.join(" ")} ${path}`);
}

/** Takes fingerprints from the very bytes that were compiled, so an edit during the run cannot mislabel a result. */
export class CompiledFingerprints {
  readonly #work: Work;
  readonly #contents = new WeakMap<SourceFile, string>();
  readonly #known = new WeakMap<File, string>();
  #fingerprint: Fingerprinter | undefined;

  constructor(work: Work) {
    this.#work = work;
  }

  read(file: ModuleFile): SourceFile {
    const bytes = bytesOf(file);
    const source = bytes ? new SourceFile(file.displayPath, bytes) : readFile(file);
    this.#contents.set(source, bytes ? digest(bytes) : "unknown");
    return source;
  }

  of(target: File, descriptor: File): string {
    // What a descriptor.proto imports is not tracked, so such a one makes results match nothing.
    const descriptorContent = descriptor.imports.length > 0 ? "unknown" : this.#contentOf(descriptor);
    this.#fingerprint ??= fingerprinter(this.#work, descriptorContent);
    const pending = dependenciesFirst([target], (file, index) =>
      this.#known.has(file) ? undefined : file.imports[index]?.file,
    );
    for (const file of pending) {
      if (this.#known.has(file)) continue;
      const imports = file.imports.map((imported) => imported.file && this.#known.get(imported.file));
      this.#known.set(file, this.#fingerprint(file.path, this.#contentOf(file), imports));
    }
    return this.#known.get(target) as string;
  }

  #contentOf({ tree }: File): string {
    return (tree && this.#contents.get(tree.source)) ?? BUILT_IN;
  }
}

/** Of earlier results in import order, those that the files as they are now would give again. */
export function stillValid<Result extends FileResult>(earlier: readonly Result[], work: Work): Map<string, Result> {
  const targets = new Map(work.targets.map((target) => [target.path, target]));
  function contentOf(path: string): string | undefined {
    const target = targets.get(path);
    const [file, namesake] = target ? [target] : findFiles(work.modules, path);
    if (file === undefined) return BUILT_IN;
    const bytes = namesake ? undefined : bytesOf(file);
    return bytes && digest(bytes);
  }

  const valid = new Map<string, Result>();
  const descriptor = contentOf(DESCRIPTOR_PATH);
  if (descriptor === undefined) return valid;
  const fingerprint = fingerprinter(work, descriptor);
  for (const result of earlier) {
    const imports = result.imports.map((path) => valid.get(path)?.fingerprint);
    const content = imports.includes(undefined) ? undefined : contentOf(result.path);
    if (content !== undefined && fingerprint(result.path, content, imports) === result.fingerprint) {
      valid.set(result.path, result);
    }
  }
  return valid;
}

import { compileWith } from "../compiler/compile.js";
import type { Compiler } from "../compiler/compiler.js";
import type { Compiled, FileFacts } from "../compiler/errors/facts.js";
import { reportErrors } from "../compiler/errors/report.js";
import { DESCRIPTOR_PATH } from "../compiler/load.js";
import { dependenciesFirst } from "../compiler/schema/import-order.js";
import type { Schema } from "../compiler/schema/model.js";
import { CompileFailure } from "../compiler/source/compile-failure.js";
import { compareDiagnostics, type Diagnostic } from "../compiler/source/diagnostic.js";
import { sourceAt } from "../compiler/sources.js";
import type { Unit } from "../compiler/unit.js";
import { asBriefWork } from "../system/v8-settings.js";
import { ambiguousImportError, warnOfUndeclaredImports } from "../workspace/import-problems.js";
import { missingImportNotes } from "../workspace/missing-imports.js";
import type { ModuleFile } from "../workspace/module-files.js";
import { importableModules } from "../workspace/sources.js";
import type { Workspace } from "../workspace/workspace.js";
import { type Analysis, type Compilation, type Origin, type Results, resultsOf } from "./compilation.js";
import { SnapshotFiles } from "./files.js";
import { Keys } from "./keys.js";
import { Pass } from "./pass.js";
import type { Resident } from "./resident.js";
import type { WorkOptions } from "./schedule.js";
import type { Shelf } from "./shelf.js";
import type { Summary } from "./summary.js";
import type { Task } from "./task.js";

/** What the snapshots of one engine share. */
interface Shared {
  readonly shelf: Shelf;
  readonly resident: Resident;
  readonly script: string | undefined;
  readonly keepsResults: boolean;
  /** Whether the process is this one command's, and will soon end. */
  readonly isBrief: boolean;
  readonly work: WorkOptions;
}

export interface Request extends WorkOptions {
  /** Import paths to start from, in place of the targets. */
  readonly roots?: readonly string[] | undefined;
  /** For an answer that cannot wait until the workspace has been searched for a hint. */
  readonly bystanders?: Compiled["bystanders"];
  /** For a caller that wants only the results of its tasks. */
  readonly skipsErrors?: boolean;
}

/** A file as far as it compiles. Its reader must not change it. */
export type CompiledFile = Pick<Unit, "file" | "tree" | "names" | "isSound">;

type Importer = Pick<FileFacts, "path" | "imports">;

/** A workspace at one moment. A request throws `FileChanged` rather than answer from two states of a file. */
export class Snapshot implements Compilation {
  readonly workspace: Workspace;
  readonly targets: readonly ModuleFile[];
  readonly files: SnapshotFiles;
  readonly keys: Keys;
  readonly #shared: Shared;
  #hasWarned = false;

  constructor(workspace: Workspace, targets: readonly ModuleFile[], shared: Shared) {
    this.workspace = workspace;
    this.targets = targets;
    this.#shared = shared;
    this.files = new SnapshotFiles(importableModules(workspace), targets, {
      keepsResults: shared.keepsResults,
      stamps: shared.shelf.table("stamps"),
      explainMissing: missingImportNotes(workspace),
    });
    this.keys = new Keys(this.files, shared.shelf);
  }

  async run(tasks: readonly Task[]): Promise<Results> {
    // A task may stumble over a name that two files define, which only all the files together show.
    const analysis = await this.analyze(tasks).catch(async (error) => {
      const compiled = tasks.length > 0 ? await this.analyze([]) : undefined;
      if (compiled?.errors.length) return compiled;
      throw error;
    });
    if (analysis.errors.length > 0) throw new CompileFailure(analysis.errors);
    this.#warnOnce(analysis.files);
    return analysis;
  }

  /** Like `run`, but errors are part of the answer, and spare the files that do not depend on them. */
  async analyze(tasks: readonly Task[], request: Request = {}): Promise<Analysis> {
    const roots = request.roots ?? this.#targetPaths();
    const pass = this.#pass(tasks, request);
    await this.#tuned(() => pass.compile(roots));
    const files = inImageOrder(roots, pass.summaries);
    const results = resultsOf(files, tasks, pass.values);
    if (request.skipsErrors) return { ...results, errors: [] };
    const foundation = inImageOrder([DESCRIPTOR_PATH], pass.summaries);
    const unitAt = (path: string): Unit => this.#unitAt(path);
    const errors = reportErrors({ files, foundation, bystanders: request.bystanders, sources: this.files, unitAt });
    this.#save(request);
    return { ...results, errors: this.#withAmbiguities(errors, files) };
  }

  /** Runs tasks that read only syntax. No import is read, and no error is looked for. */
  async parse(tasks: readonly Task[], request: Request = {}): Promise<Pick<Results, "valuesOf">> {
    const pass = this.#pass(tasks, request);
    await this.#tuned(() => pass.parse(request.roots ?? this.#targetPaths()));
    this.#shared.shelf.save();
    return resultsOf([], tasks, pass.values);
  }

  link(paths?: readonly string[]): Schema {
    const { onProgress } = this.#shared.work;
    const { schema, diagnostics } = compileWith(this.#compiler(), paths ?? this.#targetPaths(), this.files, onProgress);
    const files = schema.files.map(({ path, imports }) => ({ path, imports: imports.map((each) => each.path) }));
    const errors = this.#withAmbiguities(diagnostics, files);
    if (errors.length > 0) throw new CompileFailure(errors);
    if (paths === undefined) this.#warnOnce(files);
    return schema;
  }

  /** One file, whatever errors it or its imports have. */
  fileAt(path: string): CompiledFile | undefined {
    return this.#compiler().compile(path);
  }

  ownerOf(path: string): number | undefined {
    return this.files.ownerOf(path);
  }

  originOf(path: string, withSource: boolean): Origin {
    const source = withSource ? sourceAt(this.files, path)?.source : undefined;
    return { path: this.files.fileAt(path)?.displayPath ?? path, source };
  }

  remember(name: string, keyOf: () => string, compute: () => string): string {
    if (!this.files.keepsResults) return compute();
    const key = keyOf();
    const table = this.#shared.shelf.table<string>(`remembered ${name}`);
    // The row stands under a path that every snapshot has, so that it is not taken for a deleted file's.
    const value = table.get(DESCRIPTOR_PATH, key) ?? compute();
    table.set(DESCRIPTOR_PATH, key, value);
    table.save();
    return value;
  }

  #tuned<Result>(work: () => Promise<Result>): Promise<Result> {
    return this.#shared.isBrief ? asBriefWork(work) : work();
  }

  #pass(tasks: readonly Task[], request: Request): Pass {
    const { shelf, script, work } = this.#shared;
    const bench = { files: this.files, compiler: () => this.#compiler() };
    return new Pass({ ...work, ...request, bench, shelf, keys: this.keys, script, tasks });
  }

  #save({ roots }: Request): void {
    const { shelf } = this.#shared;
    if (roots === undefined) shelf.retain((path) => this.files.wasMet(path));
    shelf.save();
  }

  #compiler(): Compiler {
    return this.#shared.resident.compilerFor(this.files);
  }

  #unitAt(path: string): Unit {
    return this.#compiler().compile(path) as Unit;
  }

  #targetPaths(): string[] {
    return this.targets.map(({ path }) => path);
  }

  #withAmbiguities(errors: readonly Diagnostic[], files: readonly Importer[]): readonly Diagnostic[] {
    const isAmbiguous = (path: string): boolean =>
      !this.files.isTarget(path) && this.files.candidatesAt(path).length > 1;
    const more = files.flatMap(({ path, imports }) =>
      imports
        .filter(isAmbiguous)
        .map((imported) => ambiguousImportError(this.#unitAt(path).file, this.files.candidatesAt(imported))),
    );
    return more.length > 0 ? [...errors, ...more].sort(compareDiagnostics) : errors;
  }

  #warnOnce(files: readonly Importer[]): void {
    if (this.#hasWarned) return;
    this.#hasWarned = true;
    warnOfUndeclaredImports(
      this.workspace,
      this.targets,
      () => new Map(files.map((file) => [file.path, file.imports])),
    );
  }
}

function inImageOrder(roots: readonly string[], summaries: ReadonlyMap<string, Summary>): Summary[] {
  const paths = dependenciesFirst(roots, (path, index) => summaries.get(path)?.imports[index]);
  return paths.flatMap((path) => summaries.get(path) ?? []);
}

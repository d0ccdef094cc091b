// Compiles files and runs tasks on them, in whatever thread. Results leave it as plain data.
import { posix } from "node:path";
import type { Compiler } from "../compiler/compiler.js";
import { inImportOrder } from "../compiler/schema/import-order.js";
import type { File } from "../compiler/schema/model.js";
import { sourceAt } from "../compiler/sources.js";
import { parse } from "../compiler/syntax/parse.js";
import type { Unit } from "../compiler/unit.js";
import type { SnapshotFiles } from "./files.js";
import { type Summary, summarize } from "./summary.js";
import type { LinkedFile, ParsedFile, Task, TaskValue } from "./task.js";

/** What one file lacks. */
export interface Job {
  readonly path: string;
  readonly needsSummary: boolean;
  /** By their index. */
  readonly tasks: readonly number[];
}

export interface Outcome {
  readonly path: string;
  readonly summary: Summary | undefined;
  /** By the task's index. */
  readonly values: (TaskValue | undefined)[];
  /** The tasks whose values must not be used again. */
  readonly fleeting: number[];
  readonly reachesCycle: boolean;
}

export interface Bench {
  readonly files: SnapshotFiles;
  compiler(): Compiler;
}

type Work = (input: ParsedFile | LinkedFile) => TaskValue | Promise<TaskValue>;

/** Files mostly import from their own folder and the folders beside it. */
export function neighbourhoodOf(path: string): string {
  return posix.dirname(posix.dirname(path));
}

export class Worker {
  readonly #bench: Bench;
  readonly #tasks: readonly Task[];
  readonly #works: (Work | undefined)[] = [];
  readonly #forgotten = new Set<string>();
  #recent: File[] = [];
  #neighbourhood = "";

  constructor(bench: Bench, tasks: readonly Task[]) {
    this.#bench = bench;
    this.#tasks = tasks;
  }

  async do({ path, needsSummary, tasks }: Job): Promise<Outcome> {
    const { files } = this.#bench;
    const needsLinking = needsSummary || tasks.some((index) => this.#tasks[index]?.kind.reads !== "syntax");
    const unit = needsLinking ? this.#bench.compiler().compile(path, ({ file }) => this.#recent.push(file)) : undefined;
    const outcome: Outcome = {
      path,
      summary: unit && needsSummary ? summarize(unit, files.surfaceOf(path, unit)) : undefined,
      values: [],
      fleeting: [],
      reachesCycle: unit?.reachesCycle ?? false,
    };
    for (const index of tasks) {
      const { kind, settings } = this.#tasks[index] as Task;
      const input = kind.reads === "syntax" ? (unit ?? this.#parse(path)) : this.#linked(unit, outcome, index);
      if (input === undefined || (kind.reads === "sound" && !unit?.isSound)) continue;
      this.#works[index] ??= (await kind.start(settings as never)) as Work;
      outcome.values[index] = await this.#works[index](input);
    }
    return outcome;
  }

  /**
   * Forgets the last neighbourhood's files on leaving it, as keeping a large schema costs more in garbage collection
   * than compiling it. Those that were imported from afar or needed a second time stay, so none is compiled thrice.
   */
  moveTo(path: string): void {
    const neighbourhood = neighbourhoodOf(path);
    if (neighbourhood === this.#neighbourhood) return;
    const isShared = (file: File): boolean =>
      file.isImport || neighbourhoodOf(file.path) !== this.#neighbourhood || this.#forgotten.has(file.path);
    const kept = new Set(inImportOrder(this.#recent.filter(isShared)));
    const leaving = this.#recent.flatMap((file) => (kept.has(file) ? [] : file.path));
    for (const each of this.#bench.compiler().forget(leaving)) this.#forgotten.add(each);
    this.#recent = [];
    this.#neighbourhood = neighbourhood;
  }

  #parse(path: string): ParsedFile | undefined {
    const source = sourceAt(this.#bench.files, path)?.source;
    const parsed = source && parse(source);
    return parsed && { tree: parsed.tree, syntaxErrors: parsed.diagnostics };
  }

  #linked(unit: Unit | undefined, { path, fleeting }: Outcome, task: number): LinkedFile | undefined {
    const { files } = this.#bench;
    const owner = files.ownerOf(path);
    return (
      unit && {
        file: unit.file,
        names: unit.names,
        owner,
        isKept: files.keepsResults,
        doNotKeep: () => void fleeting.push(task),
      }
    );
  }
}

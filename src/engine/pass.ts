// One request to a snapshot: finds what is at hand, has the rest done, and keeps it.
import { DESCRIPTOR_PATH } from "../compiler/load.js";
import { isWellKnown } from "../compiler/sources.js";
import type { Keys } from "./keys.js";
import { doInOrder, doJobs, type Schedule, type WorkOptions } from "./schedule.js";
import type { Shelf } from "./shelf.js";
import type { Summary } from "./summary.js";
import type { Table } from "./table.js";
import type { Task, TaskValue } from "./task.js";
import type { Bench, Job, Outcome } from "./worker.js";

export interface PassSetting extends WorkOptions {
  readonly bench: Bench;
  readonly shelf: Shelf;
  readonly keys: Keys;
  readonly script: string | undefined;
  readonly tasks: readonly Task[];
}

export class Pass {
  readonly summaries = new Map<string, Summary>();
  /** By the task's index. */
  readonly values: readonly Map<string, TaskValue>[];
  readonly #setting: PassSetting;
  readonly #tables: readonly Table[];
  readonly #schedule: Schedule;
  readonly #outcomes = new Map<string, Outcome>();
  readonly #syntaxTasks: readonly number[];
  readonly #linkedTasks: readonly number[];

  constructor(setting: PassSetting) {
    const { tasks, shelf } = setting;
    this.#setting = setting;
    this.values = tasks.map(() => new Map());
    this.#tables = tasks.map((task) => shelf.valuesOf(task));
    this.#schedule = { ...setting, accept: (outcome) => this.#accept(outcome) };
    this.#syntaxTasks = tasks.flatMap(({ kind }, index) => (kind.reads === "syntax" ? index : []));
    this.#linkedTasks = tasks.flatMap(({ kind }, index) => (kind.reads === "syntax" ? [] : index));
  }

  /** Runs the tasks that read only syntax. */
  async parse(roots: readonly string[]): Promise<void> {
    const jobs = roots.map((path) => ({ path, needsSummary: false, tasks: this.#lacking(path, this.#syntaxTasks) }));
    await doJobs(jobs.filter(isNeeded), this.#schedule);
    this.#keep();
  }

  /** Summarizes the roots and all that they depend on, and runs the tasks. */
  async compile(roots: readonly string[]): Promise<void> {
    await this.#spreadFrom(roots, (path, isRoot) => this.#jobFor(path, this.#linkedTasks, isRoot));
    await this.#spreadFrom([DESCRIPTOR_PATH], (path) => this.#jobFor(path, [], false));
    await this.#redoCycles(roots);
    this.#keep();
  }

  /** A file's imports are known once it is done, so the work goes in waves. After the first, they are small. */
  async #spreadFrom(roots: readonly string[], jobFor: (path: string, isRoot: boolean) => Job): Promise<void> {
    const { files } = this.#setting.bench;
    const met = new Set([...this.summaries.keys()]);
    const isNew = (path: string): boolean => met.size < met.add(path).size;
    const exists = (path: string): boolean => files.fileAt(path) !== undefined || isWellKnown(path);
    for (let wave = roots.filter(isNew), isFirst = true; wave.length > 0; isFirst = false) {
      const jobs = wave.filter(exists).map((path) => jobFor(path, isFirst));
      await doJobs(jobs.filter(isNeeded), this.#schedule);
      wave = jobs.flatMap(({ path }) => this.summaries.get(path)?.imports.filter(isNew) ?? []);
    }
  }

  #jobFor(path: string, linkedTasks: readonly number[], isRoot: boolean): Job {
    const summary = this.#storedSummary(path);
    if (summary) this.summaries.set(path, summary);
    const { tasks } = this.#setting;
    const applicable = linkedTasks.filter(
      (index) => summary?.isSound !== false || tasks[index]?.kind.reads !== "sound",
    );
    // Without a summary the file or an import has changed, and then so has the key of each value.
    const lacking = summary ? this.#lacking(path, applicable) : applicable;
    return {
      path,
      needsSummary: !summary,
      tasks: isRoot ? [...lacking, ...this.#lacking(path, this.#syntaxTasks)] : lacking,
    };
  }

  #storedSummary(path: string): Summary | undefined {
    const { shelf, keys, bench } = this.#setting;
    const stored = shelf.hasSummary(path) ? shelf.summaryAt(path, bench.files.contentOf(path)) : undefined;
    return stored && stored.context === keys.contextOf(path) ? stored.summary : undefined;
  }

  /** Takes the values that are at hand, and returns the tasks of the rest. */
  #lacking(path: string, tasks: readonly number[]): number[] {
    return tasks.filter((index) => {
      const table = this.#tables[index] as Table;
      const value = table.has(path) ? table.get(path, this.#keyOf(path, index)) : undefined;
      if (value !== undefined) this.values[index]?.set(path, value);
      return value === undefined;
    });
  }

  #keyOf(path: string, task: number): string {
    const { bench, keys, tasks } = this.#setting;
    return tasks[task]?.kind.reads === "syntax" ? bench.files.contentOf(path) : keys.valueKeyOf(path);
  }

  #accept(outcome: Outcome): void {
    const { path, summary, values } = outcome;
    this.#outcomes.set(path, outcome);
    if (summary) {
      this.summaries.set(path, summary);
      this.#setting.keys.learn(summary);
    }
    for (const [index, value] of values.entries()) if (value !== undefined) this.values[index]?.set(path, value);
  }

  /** Which import closes a cycle depends on where the walk began, so those files are done again in the roots' order. */
  async #redoCycles(roots: readonly string[]): Promise<void> {
    const cyclic = new Set(
      [...this.#outcomes.values()].flatMap(({ path, reachesCycle }) => (reachesCycle ? path : [])),
    );
    if (cyclic.size === 0) return;
    this.#setting.bench.compiler().forgetCycles();
    const paths = new Set([...roots.filter((path) => cyclic.has(path)), ...cyclic]);
    const jobs = Array.from(paths, (path) => ({ path, needsSummary: true, tasks: this.#linkedTasks }));
    await doInOrder(jobs, this.#schedule);
  }

  #keep(): void {
    const { shelf, keys, bench } = this.#setting;
    if (!bench.files.keepsResults) return;
    for (const { path, summary, values, fleeting, reachesCycle } of this.#outcomes.values()) {
      if (reachesCycle) continue;
      if (summary) shelf.keepSummary(bench.files.contentOf(path), { summary, context: keys.contextOf(path) });
      for (const [index, value] of values.entries()) {
        if (value === undefined || fleeting.includes(index)) continue;
        this.#tables[index]?.set(path, this.#keyOf(path, index), value);
      }
    }
  }
}

function isNeeded({ needsSummary, tasks }: Job): boolean {
  return needsSummary || tasks.length > 0;
}

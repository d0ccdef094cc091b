import { setTimeout as sleep } from "node:timers/promises";
import { sessionEngines } from "../../check/session.js";
import { Engine } from "../../engine/engine.js";
import { FileChanged } from "../../engine/files.js";
import type { SelectedSources } from "../../engine/inputs.js";
import type { WorkOptions } from "../../engine/schedule.js";
import { compareText } from "../../system/util/compare-text.js";
import type { Input } from "../../workspace/input/input.js";
import type { Workspace } from "../../workspace/workspace.js";
import type { EditorHost, Progress } from "../host.js";
import type { Document, Form } from "../text/document.js";
import { importedBesides, stateOfFiles } from "./disk-state.js";
import type { Home } from "./homes.js";
import { type OpenedProject, openProject } from "./open-project.js";
import { inputOf, listSchemas, type Survey, takeSurvey } from "./survey.js";
import { moduleFileAt, withUnsaved } from "./unsaved.js";

/** Fewer files are done before a user could read a progress bar. */
const FILES_WORTH_PROGRESS = 200;
/** In a larger workspace, a survey would hold up each keystroke. */
const FILES_SURVEYED_IN_PASSING = 500;
const SURVEY_PATIENCE_MS = 1000;
const KEEPING_MS = 5 * 60_000;

export interface Surroundings {
  readonly host: EditorHost;
  /** Every schema that is open, whichever project it is in. */
  documents(): Document[];
  documentsOf(project: Project): Document[];
  inputAt(folder: string): Input;
}

/** One workspace, for as long as the editor has a use for it. Every answer is checked against the disk first. */
export class Project {
  readonly home: Home;
  readonly #around: Surroundings;
  #opened: Promise<OpenedProject> | undefined;
  #lastOpened: OpenedProject | undefined;
  /** The open files have an engine to themselves: a survey would push them out of memory, and store each keystroke. */
  #openFilesEngine = new Engine();
  #wholeEngine: Engine | undefined;
  readonly #requests = new Set<Promise<unknown>>();
  #latest: { readonly survey: Survey; readonly opened: OpenedProject; readonly state: string } | undefined;
  #surveying: Promise<unknown> = Promise.resolve();
  #resting: NodeJS.Timeout | undefined;

  constructor(home: Home, around: Surroundings) {
    this.home = home;
    this.#around = around;
  }

  open(): Promise<OpenedProject> {
    const { host, inputAt } = this.#around;
    this.#opened ??= openProject(this.home, inputAt(this.home.root), host, this.#lastOpened).then((opened) => {
      this.#lastOpened = opened;
      return opened;
    });
    return this.#opened;
  }

  /** After a change to a config or a setting. */
  reload(): void {
    this.#opened = undefined;
  }

  /** Such as a download that failed, which may well work the next time. */
  get hasFaults(): boolean {
    return Boolean(this.#lastOpened?.faults.length);
  }

  documents(): Document[] {
    return this.#around.documentsOf(this);
  }

  /** After its last file was closed. Another is often opened next, so most is kept for a while. */
  rest(): void {
    this.#openFilesEngine = new Engine();
    clearTimeout(this.#resting);
    this.#resting = setTimeout(() => {
      if (this.documents().length > 0) return;
      this.#latest = undefined;
      this.#wholeEngine = undefined;
    }, KEEPING_MS).unref();
  }

  /** With the open files as the only targets, so that no folder is listed. */
  async openFiles(form: Form): Promise<SelectedSources> {
    const workspace = withUnsaved((await this.open()).workspace, this.#around.documents(), form);
    const targets = this.documents()
      .flatMap(({ path }) => moduleFileAt(workspace, path) ?? [])
      .sort((a, b) => compareText(a.path, b.path));
    const engine = this.#openFilesEngine;
    return { workspace, targets, engine, compilation: engine.snapshot(workspace, targets) };
  }

  /** It may be out of date, which will do for suggestions. */
  get lastSurvey(): Survey | undefined {
    return this.#latest?.survey;
  }

  /** Brings `lastSurvey` up to date, if that is quickly done. */
  async catchUp(): Promise<void> {
    if ((this.lastSurvey?.input.targets.length ?? 0) > FILES_SURVEYED_IN_PASSING) return;
    await Promise.race([this.survey().catch(() => {}), sleep(SURVEY_PATIENCE_MS, undefined, { ref: false })]);
  }

  /** Of the files as they are now. One that is under way is finished first, since the next builds on it. */
  survey(): Promise<Survey> {
    const next = this.#surveying.then(() => retrying(() => this.#survey()));
    this.#surveying = next.catch(() => {});
    return next;
  }

  /** For a request that needs every file. A survey stands still until it is done. */
  async withAllFiles<Result>(
    form: Form,
    request: (input: SelectedSources, work: WorkOptions) => Promise<Result>,
  ): Promise<Result> {
    const workspace = withUnsaved((await this.open()).workspace, this.#around.documents(), form);
    const done = this.#withProgress("Searching", async (work) =>
      request(inputOf(this.#engineFor(workspace), workspace, listSchemas(workspace), work), work),
    );
    this.#requests.add(done);
    return done.finally(() => this.#requests.delete(done));
  }

  async #survey(): Promise<Survey> {
    const giveWay = (): Promise<unknown> => Promise.allSettled(this.#requests);
    await giveWay();
    const opened = await this.open();
    const documents = this.#around.documents();
    const workspace = withUnsaved(opened.workspace, documents, "typed");
    const files = listSchemas(workspace);
    const state = stateOfFiles(opened.workspace, [...files, ...importedBesides(this.lastSurvey)], documents);
    if (this.#latest?.opened === opened && this.#latest.state === state) return this.#latest.survey;
    const input = inputOf(this.#engineFor(workspace), workspace, files);
    const survey = await this.#withProgress("Indexing", (work) => takeSurvey(input, files, { ...work, giveWay }));
    this.#latest = { survey, opened, state };
    return survey;
  }

  #engineFor(workspace: Workspace): Engine {
    this.#wholeEngine ??= sessionEngines(this.#around.host.session)(workspace);
    return this.#wholeEngine;
  }

  #withProgress<Result>(title: string, run: (work: WorkOptions) => Promise<Result>): Promise<Result> {
    const { host } = this.#around;
    let progress: Progress | undefined;
    function onProgress(done: number, total: number): void {
      if (total < FILES_WORTH_PROGRESS) return;
      progress ??= host.startProgress(title);
      progress.report(done, total);
    }
    return run({ signal: host.session.signal, onProgress }).finally(() => progress?.end());
  }
}

/** Starts again when a file changes halfway, as in a branch switch. */
export async function retrying<Result>(work: () => Promise<Result>, attempts = 3): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof FileChanged && attempts > 1) return retrying(work, attempts - 1);
    throw error;
  }
}

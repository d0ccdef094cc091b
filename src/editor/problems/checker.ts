import { readFileSync } from "node:fs";
import { isAbsolute } from "node:path";
import { CompileFailure } from "../../compiler/source/compile-failure.js";
import type { Diagnostic } from "../../compiler/source/diagnostic.js";
import { SourceFile } from "../../compiler/source/source-file.js";
import { FileChanged } from "../../engine/files.js";
import { ifPresent } from "../../system/if-present.js";
import { groupBy } from "../../system/util/group-by.js";
import { type EditorHost, messageOf } from "../host.js";
import { type Project, retrying } from "../projects/project.js";
import type { Survey } from "../projects/survey.js";
import type { Document } from "../text/document.js";
import { Board } from "./board.js";
import { Chore } from "./chore.js";
import { checkOpenFiles } from "./open-files.js";
import { type Marked, type Problem, problemOf } from "./problem.js";
import { breakingChanges, compileErrors, historyStamp, sharedFindings } from "./whole-workspace.js";

/** The wait for a pause in the typing grows with the workspace, as a pass over it holds up the next keystroke. */
const PAUSE_MS = { least: 80, most: 1500, perFile: 0.15 };
/** A broken import can break thousands of files, and an editor lists them all. */
const MAX_CLOSED_FILES = 100;

/** Keeps the problems of one project up to date. */
export class Checker {
  readonly #project: Project;
  readonly #host: EditorHost;
  readonly #board: Board;
  readonly #openFiles = new Chore(() => this.#guarded(() => retrying(() => this.#checkOpenFiles())));
  readonly #workspace = new Chore(() => this.#guarded(() => this.#checkWorkspace()));
  #unsound: ReadonlySet<string> = new Set();
  /** Counts changes, so that a slow check can tell that it was overtaken. */
  #changes = 0;
  /** What the last pass over the workspace saw, unless a change has come since. */
  #seen: { readonly survey: Survey; readonly history: string } | undefined;

  constructor(project: Project, host: EditorHost) {
    this.#project = project;
    this.#host = host;
    this.#board = new Board((source, problems) => host.show(source, problems));
  }

  changed(): void {
    const files = this.#project.lastSurvey?.input.targets.length ?? 0;
    this.#changes++;
    this.#seen = undefined;
    this.#openFiles.after(0);
    this.#workspace.after(Math.min(PAUSE_MS.least + files * PAUSE_MS.perFile, PAUSE_MS.most));
  }

  /** Looks for changes that the editor did not tell of. */
  async poll(): Promise<void> {
    const seen = this.#seen;
    if (!seen) return;
    const survey = await this.#project.survey().catch(() => undefined);
    const isSame = survey === seen.survey && historyStamp(survey, this.#host.session) === seen.history;
    if (!isSame && seen === this.#seen) this.changed();
  }

  async problemsIn({ source }: Document): Promise<Problem[]> {
    await this.#openFiles.now();
    return this.#board.problemsIn(source);
  }

  async #checkOpenFiles(): Promise<void> {
    const changes = this.#changes;
    const files = this.#project.documents().length > 0 ? await checkOpenFiles(this.#project) : [];
    if (changes !== this.#changes) return;
    this.#unsound = new Set(files.flatMap(({ source, isSound }) => (isSound ? [] : source.displayPath)));
    this.#board.replace(
      "open",
      files.map((file) => this.#withLastFindings("open", file)),
    );
  }

  /** No rule runs on a file with an error. What they found before stays, rather than blink at each keystroke. */
  #withLastFindings(layer: "open" | "workspace", { source, problems }: Marked): Marked {
    const last = this.#unsound.has(source.displayPath) ? this.#board.on(layer, source) : [];
    return { source, problems: [...problems, ...last.filter(({ check }) => check === "lint")] };
  }

  async #checkWorkspace(): Promise<void> {
    const changes = this.#changes;
    // The open files come first.
    await this.#openFiles.now();
    const open = new Set(this.#project.documents().map(({ path }) => path));
    if (open.size === 0 || (await this.#project.open()).isMakeshift) {
      for (const layer of ["workspace", "breaking"] as const) this.#board.replace(layer, []);
      return;
    }
    const survey = await this.#project.survey();
    if (changes !== this.#changes) return;
    this.#seen = { survey, history: historyStamp(survey, this.#host.session) };
    const findings = await this.#told("lint", () => sharedFindings(survey, open));
    // Their hints can now name files that they do not import.
    await this.#openFiles.now();
    if (changes !== this.#changes) return;
    const files = this.#mark([...compileErrors(survey), ...findings], "lint").map(({ source, problems }) => ({
      source,
      problems: problems.filter((problem) => !this.#board.isKnown(source, problem)),
    }));
    this.#board.replace(
      "workspace",
      files.map((file) => this.#withLastFindings("workspace", file)),
    );
    if (survey.analysis.errors.length === 0) await this.#checkBreaking(survey, changes);
  }

  async #checkBreaking(survey: Survey, changes: number): Promise<void> {
    const { root } = this.#project.home;
    const breaks = await this.#told("look for breaking changes", () => breakingChanges(survey, root, this.#host));
    if (changes === this.#changes) this.#board.replace("breaking", this.#mark(breaks, "breaking"));
  }

  /** Every open file, and the closed ones that have problems. Without a config, those may be anybody's. */
  #mark(diagnostics: readonly Diagnostic[], check: "lint" | "breaking"): Marked[] {
    const byPath = groupBy(diagnostics, ({ path, nearestPath }) => [path ?? nearestPath ?? ""]);
    const open = new Map(this.#project.documents().map(({ path, source }) => [path, source]));
    const closed = [...byPath.keys()].filter((path) => isAbsolute(path) && !open.has(path));
    const shown = this.#project.home.kind === "configured" ? closed.slice(0, MAX_CLOSED_FILES) : [];
    return [...open.values(), ...shown.map(savedSource)].map((source) => ({
      source,
      problems: (byPath.get(source.displayPath) ?? []).map((each) => problemOf(each, source, check)),
    }));
  }

  async #told(action: string, find: () => Promise<Diagnostic[]>): Promise<Diagnostic[]> {
    try {
      return await find();
    } catch (error) {
      if (error instanceof FileChanged || this.#host.session.signal.aborted) throw error;
      const cause = error instanceof CompileFailure ? error.message : messageOf(error);
      this.#host.tell(`cannot ${action} in ${this.#project.home.root}: ${cause}`);
      return [];
    }
  }

  async #guarded(work: () => Promise<void>): Promise<void> {
    if (this.#host.session.signal.aborted) return;
    await work().catch((error) => {
      if (error instanceof FileChanged) this.changed();
      else if (!this.#host.session.signal.aborted)
        this.#host.tell(`cannot check ${this.#project.home.root}: ${messageOf(error)}`);
    });
  }
}

/** A file that was deleted has no text, but can still be named. */
function savedSource(path: string): SourceFile {
  return new SourceFile(path, ifPresent(path, (each) => readFileSync(each)) ?? "");
}

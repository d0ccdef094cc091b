import { basename } from "node:path";
import type { SourceFile } from "../compiler/source/source-file.js";
import type { Snapshot } from "../engine/snapshot.js";
import { isInside } from "../system/disk-paths.js";
import { configKindOf } from "./configs/kinds.js";
import { configProblems } from "./configs/problems.js";
import type { View } from "./features/view.js";
import { type EditorHost, messageOf } from "./host.js";
import { Checker } from "./problems/checker.js";
import { Chore } from "./problems/chore.js";
import type { Problem } from "./problems/problem.js";
import type { Project } from "./projects/project.js";
import { Projects } from "./projects/projects.js";
import { moduleFileAt } from "./projects/unsaved.js";
import { Document } from "./text/document.js";

/** Not every editor reports changes on disk, so they are also looked for, in about a hundredth of the time. */
const POLLING_MS = { least: 1000, most: 30_000, perBusy: 100 };

/** An open schema with all that a request about it may need. */
export interface Focus {
  readonly document: Document;
  readonly project: Project;
  readonly snapshot: Snapshot;
  readonly view: View;
  /** The file that an editor should open for an import path. */
  onDisk(path: string): string;
}

/** Everything that is open in one editor. It knows no protocol. */
export class Workbench {
  readonly projects: Projects;
  readonly #host: EditorHost;
  readonly #checkers = new Map<Project, Checker>();
  readonly #configs = new Map<string, Document>();
  readonly #configCheck = new Chore(() => this.#guarded(() => this.#checkConfigs()));
  readonly #polling = new Chore(() => this.#guarded(() => this.#poll()));

  constructor(host: EditorHost) {
    this.#host = host;
    this.projects = new Projects(host);
    this.#polling.after(POLLING_MS.least);
  }

  /** Opens a file, or gives it new text. */
  put(path: string, text: string): void {
    const document = new Document(path, text);
    if (configKindOf(path)) {
      this.#configs.set(path, document);
      this.#configCheck.after(0);
    } else if (path.endsWith(".proto")) {
      this.projects.put(document);
      this.#changedAt(path);
    }
  }

  close(path: string): void {
    const config = this.#configs.get(path);
    if (config) this.#host.show(config.source, []);
    this.#configs.delete(path);
    this.projects.close(path);
    this.#changedAt(path);
  }

  changedOnDisk(paths: readonly string[]): void {
    // A config in a new place was never looked for, so no stamp tells of it.
    if (paths.some((path) => configKindOf(basename(path)))) this.projects.reload();
    this.projects.refresh();
    for (const project of this.projects.active()) if (project.hasFaults) project.reload();
    this.#recheckAll();
  }

  /** After a change to the settings or the folders. */
  reload(): void {
    this.projects.reload();
    this.#recheckAll();
  }

  configAt(path: string): Document | undefined {
    return this.#configs.get(path);
  }

  async focus(path: string): Promise<Focus | undefined> {
    this.refresh();
    const opened = this.projects.documentAt(path);
    if (!opened) return undefined;
    const project = this.projects.of(opened);
    const { workspace, compilation: snapshot } = await project.openFiles("mended");
    // It may have changed while the project loaded.
    const document = this.projects.documentAt(path) ?? opened;
    const copy = this.projects.copies.placeOf(path);
    const importPath = (copy ?? moduleFileAt(workspace, path))?.path;
    const compiled = importPath === undefined ? undefined : snapshot.fileAt(importPath);
    if (!compiled) return undefined;
    const view = { file: compiled.file, names: compiled.names, tree: copy ? compiled.tree : document.tree };
    return { document, project, snapshot, view, onDisk: (each) => this.projects.fileOnDisk(project, snapshot, each) };
  }

  async problemsIn({ project, document }: Focus): Promise<Problem[]> {
    // Some errors have a repair only once the other files are known.
    await project.catchUp();
    return this.#checkerOf(project).problemsIn(document);
  }

  /** Notices a change to a config. */
  refresh(): void {
    if (this.projects.refresh()) this.#recheckAll();
  }

  #changedAt(path: string): void {
    this.refresh();
    for (const project of new Set([...this.projects.active(), ...this.#checkers.keys()])) {
      if (isInside(path, project.home.root)) this.#checkerOf(project).changed();
    }
  }

  #recheckAll(): void {
    for (const project of new Set([...this.projects.active(), ...this.#checkers.keys()]))
      this.#checkerOf(project).changed();
    this.#configCheck.after(0);
  }

  #checkerOf(project: Project): Checker {
    const show = (source: SourceFile, problems: readonly Problem[]): void => {
      // Two projects may have one file. While it is open, only its own speaks.
      const document = this.projects.documentAt(source.displayPath);
      if (!document || this.projects.of(document) === project) this.#host.show(source, problems);
    };
    const checker = this.#checkers.get(project) ?? new Checker(project, { ...this.#host, show });
    this.#checkers.set(project, checker);
    return checker;
  }

  async #checkConfigs(): Promise<void> {
    for (const document of this.#configs.values()) {
      const problems = await configProblems(document, this.projects);
      if (this.#configs.get(document.path) === document) this.#host.show(document.source, problems);
    }
  }

  async #poll(): Promise<void> {
    const start = Date.now();
    try {
      this.refresh();
      for (const project of this.projects.active()) await this.#checkerOf(project).poll();
    } finally {
      const { least, most, perBusy } = POLLING_MS;
      this.#polling.after(Math.min(most, Math.max(least, (Date.now() - start) * perBusy)));
    }
  }

  async #guarded(work: () => Promise<void>): Promise<void> {
    if (!this.#host.session.signal.aborted) await work().catch((error) => this.#host.tell(messageOf(error)));
  }
}

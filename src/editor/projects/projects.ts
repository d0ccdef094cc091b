import { basename, dirname, join, parse } from "node:path";
import type { Snapshot } from "../../engine/snapshot.js";
import { CONFIG_NAMES } from "../../workspace/config-files.js";
import { diskTree } from "../../workspace/input/disk-tree.js";
import type { EditorHost } from "../host.js";
import type { Document } from "../text/document.js";
import { ConfigStamps } from "./config-stamps.js";
import { type Home, Homes, inTree } from "./homes.js";
import { isHiddenFolder } from "./open-project.js";
import { Project } from "./project.js";
import { ReadOnlyCopies } from "./read-only.js";

/** The open schemas, and the projects that they are in. */
export class Projects {
  readonly copies: ReadOnlyCopies;
  readonly #host: EditorHost;
  readonly #stamps = new ConfigStamps();
  readonly #documents = new Map<string, Document>();
  readonly #projects = new Map<string, Project>();
  /** By a document's path. */
  readonly #owners = new Map<string, Project>();
  /** By the path of a read-only copy, the project that led to it. */
  readonly #borrowers = new Map<string, Project>();
  #homes: Homes;
  #configured: Home[] | undefined;

  constructor(host: EditorHost) {
    this.#host = host;
    this.#homes = new Homes(host, this.#stamps);
    this.copies = new ReadOnlyCopies(host.session);
  }

  documentAt(path: string): Document | undefined {
    return this.#documents.get(path);
  }

  put(document: Document): void {
    this.#documents.set(document.path, document);
  }

  close(path: string): void {
    const owner = this.#owners.get(path);
    this.#documents.delete(path);
    this.#owners.delete(path);
    if (owner?.documents().length === 0) owner.rest();
  }

  of(document: Document): Project {
    const { path } = document;
    const copy = this.copies.placeOf(path);
    if (copy) return this.#borrowers.get(path) ?? this.at({ root: copy.root, kind: "folder" });
    const owner = this.#owners.get(path) ?? this.at(this.#homes.of(path, () => document.tree));
    this.#owners.set(path, owner);
    return owner;
  }

  ofConfig(path: string): Project {
    return this.at(this.#homes.ofConfigIn(dirname(path)));
  }

  at(home: Home): Project {
    const key = `${home.kind} ${home.root}`;
    const project =
      this.#projects.get(key) ??
      new Project(home, {
        host: this.#host,
        documents: () => this.#editable(),
        documentsOf: (owner) => this.#editable().filter((document) => this.of(document) === owner),
        inputAt: (folder) => this.#homes.inputAt(folder),
      });
    this.#projects.set(key, project);
    return project;
  }

  /** Those with an open file. */
  active(): Project[] {
    return [...new Set(this.#editable().map((document) => this.of(document)))];
  }

  /** The active ones, and those of every config in the editor's folders. A folder without any is one too. */
  all(): Project[] {
    this.#configured ??= this.#host.folders().flatMap((root): Home[] => {
      const homes = configsBelow(root).map((config) => this.#homes.ofConfigIn(dirname(config)));
      return homes.length > 0 ? homes : [{ root, kind: "folder" }];
    });
    const active = this.active();
    const others = this.#configured.filter(({ kind }) => kind === "configured" || active.length === 0);
    return [...new Set([...active, ...others.map((home) => this.at(home))])];
  }

  /** The file that an editor should open for an import path. */
  fileOnDisk(project: Project, snapshot: Snapshot, path: string): string {
    const file = snapshot.files.fileAt(path);
    if (file && file.module.name === undefined) return file.displayPath;
    const copy = this.copies.ofImport(snapshot, path);
    this.#borrowers.set(copy, project);
    return copy;
  }

  /** Whether a config had changed, in which case everything is loaded anew. */
  refresh(): boolean {
    const isChanged = this.#stamps.haveChanged();
    if (isChanged) this.reload();
    return isChanged;
  }

  reload(): void {
    this.#homes = new Homes(this.#host, this.#stamps);
    this.#configured = undefined;
    this.#owners.clear();
    for (const project of this.#projects.values()) project.reload();
  }

  #editable(): Document[] {
    return [...this.#documents.values()].filter(({ path }) => !this.copies.placeOf(path));
  }
}

function configsBelow(folder: string): string[] {
  const top = parse(folder).root;
  const start = inTree(folder);
  const keepsFile = (path: string): boolean => CONFIG_NAMES.includes(basename(path));
  const entersFolder = (path: string): boolean => path === start || !isHiddenFolder(path);
  return diskTree(top, false)
    .walk(start, { keepsFile, entersFolder })
    .map((path) => join(top, path));
}

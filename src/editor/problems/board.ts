import { COMPILE } from "../../compiler/source/diagnostic.js";
import type { SourceFile } from "../../compiler/source/source-file.js";
import type { EditorHost } from "../host.js";
import { followEdit } from "../text/follow-edit.js";
import type { Marked, Problem } from "./problem.js";

/** By how soon after an edit each is up to date. */
export type Layer = "open" | "workspace" | "breaking";

/**
 * What one project shows. Until a slower check has caught up, its marks move with the text, so that none blinks or
 * points at the wrong line.
 */
export class Board {
  readonly #show: EditorHost["show"];
  readonly #layers: Record<Layer, Map<string, Marked>> = { open: new Map(), workspace: new Map(), breaking: new Map() };
  readonly #shown = new Map<string, Marked>();

  constructor(show: EditorHost["show"]) {
    this.#show = show;
  }

  /** A layer's problems in a file, as they stand in this version of it. */
  on(layer: Layer, source: SourceFile): Problem[] {
    const marked = this.#layers[layer].get(source.displayPath);
    if (!marked || marked.source.text === source.text) return [...(marked?.problems ?? [])];
    const problems = followEdit(marked.problems, marked.source.text, source.text).map((each) => ({
      ...each,
      repair: undefined,
    }));
    this.#layers[layer].set(source.displayPath, { source, problems });
    return problems;
  }

  problemsIn(source: SourceFile): Problem[] {
    const own = this.on("open", source);
    const taken = new Set(own.map(identify));
    return [
      ...own,
      ...this.on("workspace", source).filter((each) => !taken.has(identify(each))),
      ...this.on("breaking", source),
    ];
  }

  /** Files that are left out no longer have problems in this layer. */
  replace(layer: Layer, files: readonly Marked[]): void {
    const opened = layer === "open" ? files.filter(({ source }) => !this.#layers.open.has(source.displayPath)) : [];
    // The errors that a file had while it was closed are now found at each keystroke, and must go as quickly.
    for (const { source } of opened) this.#layers.workspace.delete(source.displayPath);
    this.#layers[layer] = new Map(files.map((marked) => [marked.source.displayPath, marked]));
    this.#publish();
  }

  /** Whether the check of open files has this error too. */
  isKnown(source: SourceFile, problem: Problem): boolean {
    return problem.type === COMPILE && this.on("open", source).some((each) => identify(each) === identify(problem));
  }

  #publish(): void {
    const { open, workspace, breaking } = this.#layers;
    for (const [path, { source }] of new Map([...this.#shown, ...breaking, ...workspace, ...open])) {
      const problems = this.problemsIn(source);
      const before = this.#shown.get(path);
      // An open file hears after each edit, since the editor moves marks too, and may have lost some.
      const isSame = before?.source === source && summarize(before.problems) === summarize(problems);
      if (!isSame) this.#show(source, problems);
      if (problems.length > 0 || open.has(path)) this.#shown.set(path, { source, problems });
      else this.#shown.delete(path);
    }
  }
}

function identify({ type, start, end }: Problem): string {
  return `${type} ${start} ${end}`;
}

function summarize(problems: readonly Problem[]): string {
  return problems.map((problem) => `${identify(problem)} ${problem.level} ${problem.message}`).join("\n");
}

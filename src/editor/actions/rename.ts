import type { SyntaxTree } from "../../compiler/syntax/tree.js";
import type { SelectedSources } from "../../engine/inputs.js";
import { Draft, type Rewrite } from "../../rewrite/fix/draft.js";
import { type RenameSubject, renameElement } from "../../rewrite/fix/editing.js";
import { Failure } from "../../system/failure.js";
import { mentionAt } from "../features/view.js";
import { allDeclarations, bodyIn } from "../text/declarations.js";
import { blanked } from "../text/mend.js";
import { type Extent, extentOf, extentOfSpan, meet, touches } from "../text/places.js";
import type { Focus } from "../workbench.js";
import { type FileChange, unlessRefused } from "./change.js";

export interface Renamable extends Extent {
  readonly name: string;
  readonly subject: RenameSubject;
}

/** Throws a Failure for a name that is not the workspace's own. */
export function renamableAt({ view, snapshot }: Focus, offset: number): Renamable | undefined {
  const found = definitionAt(view, offset) ?? packageAt(view, offset);
  if (found === undefined) return undefined;
  const { path } = found.subject;
  const module = snapshot.files.fileAt(path)?.module;
  if (module && module.name === undefined) return found;
  throw new Failure(
    `cannot rename "${found.name}": "${path}" is ${module ? `in ${module.name}` : "a well-known file"}`,
  );
}

function definitionAt(view: Focus["view"], offset: number): Renamable | undefined {
  const mention = mentionAt(view, offset);
  if (!mention) return undefined;
  const { name, fullName, file } = mention.target;
  return { start: mention.start, end: mention.end, name, subject: { path: file.path, fullName } };
}

function packageAt({ tree, file }: Focus["view"], offset: number): Renamable | undefined {
  const node = tree.declarations.find((each) => each.kind === "package")?.name;
  if (!node || !touches(extentOf(tree, node), offset)) return undefined;
  return { ...extentOf(tree, node), name: node.text, subject: { path: file.path, isPackage: true } };
}

/** Throws a Failure that says why it cannot be done. */
export async function rename(
  focus: Focus,
  { name, subject }: Renamable,
  newName: string,
  signal: AbortSignal,
): Promise<FileChange[]> {
  const edited = await focus.project.withAllFiles("typed", async (input, work) =>
    renameElement(await withoutUnfinished(focus, input, [name, newName]), subject, newName, { ...work, signal }),
  );
  return unlessRefused(edited, `rename "${name}"`);
}

/**
 * A rename is refused if a file with errors mentions the name. So it is planned without the statements that are still
 * being typed, as long as those have nothing to do with it. Every offset stays.
 */
async function withoutUnfinished(
  { project, snapshot }: Focus,
  input: SelectedSources,
  names: string[],
): Promise<SelectedSources> {
  const roots = snapshot.targets.map(({ path }) => path);
  const { errors } = await snapshot.analyze([], { roots, bystanders: [] });
  const words = new Set(names.flatMap((name) => name.split(".")));
  const mentions = (text: string): number => (text.match(/\w+/g) ?? []).filter((word) => words.has(word)).length;
  const rewrites = project.documents().flatMap((document): Rewrite[] => {
    const file = input.targets.find(({ displayPath }) => displayPath === document.path);
    const tree = file && snapshot.fileAt(file.path)?.tree;
    if (!file || !tree) return [];
    const faulty = errors.flatMap(({ path, span, code, repair }) =>
      path !== document.path || !span
        ? []
        : (code === "missing-semicolon" && repair?.edits[0]) || extentOfSpan(tree.source, span),
    );
    const text = unfinishedIn(tree, faulty).reduce(blanked, tree.source.text);
    if (text === document.source.text || mentions(text) !== mentions(document.source.text)) return [];
    return [{ file, path: file.path, before: document.bytes("typed"), after: Buffer.from(text) }];
  });
  return Draft.of(input).with(rewrites).input;
}

function unfinishedIn(tree: SyntaxTree, errors: readonly Extent[]): Extent[] {
  const statements = allDeclarations(tree.declarations).filter((node) => node.kind === "method" || !bodyIn(node));
  const faulty = statements
    .map((node) => extentOf(tree, node))
    .filter((extent) => errors.some((error) => meet(extent, error)));
  return [...tree.skipped.map((node) => extentOf(tree, node)), ...faulty];
}

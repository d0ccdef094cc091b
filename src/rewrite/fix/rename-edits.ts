import { posix } from "node:path";
import type { Definition, Field, File, Import } from "../../compiler/schema/model.js";
import type { TextEdit } from "../../compiler/source/text-edits.js";
import { Token } from "../../compiler/syntax/tokens.js";
import { endOffset, type SyntaxTree, startOffset } from "../../compiler/syntax/tree.js";
import type { Reference, Word } from "./references.js";
import type { Renaming } from "./renaming.js";

/** The edits that bring a file's declarations, references and imports in line with a renaming. */
export function renameEdits(
  file: File,
  declared: readonly Definition[],
  references: readonly Reference[],
  renaming: Renaming,
): TextEdit[] {
  const tree = file.tree as SyntaxTree;
  const edits = [
    ...packageEdits(tree, renaming.packageOf(file)),
    ...file.imports.flatMap((imported) => importEdits(tree, imported, renaming)),
    ...declared.flatMap((element) =>
      element.node ? { ...wordAt(tree, element.node.nameToken), text: renaming.nameOf(element) } : [],
    ),
    ...references.flatMap((reference) => referenceEdits(file, reference, renaming)),
  ];
  const changes = edits.filter(({ start, end, text }) => tree.source.text.slice(start, end) !== text);
  // A reference comes once for each renamed part of it.
  return [...new Map(changes.map((edit) => [`${edit.start} ${edit.end}`, edit])).values()];
}

function wordAt(tree: SyntaxTree, token: number): Word {
  return { start: startOffset(tree, token), end: endOffset(tree, token) };
}

function packageEdits(tree: SyntaxTree, name: string): TextEdit[] {
  const written = tree.declarations.find((node) => node.kind === "package")?.name;
  if (written === undefined) return [];
  const words: Word[] = [];
  for (let token = written.first; token <= written.last; token++) {
    if (tree.tokens.kinds[token] === Token.Identifier) words.push(wordAt(tree, token));
  }
  return respell(words, name.split("."));
}

function importEdits(tree: SyntaxTree, { file, path, node }: Import, renaming: Renaming): TextEdit[] {
  const newPath = file && renaming.pathOf(file);
  if (newPath === undefined || newPath === path || node === undefined) return [];
  const [start, end] = [startOffset(tree, node.path.first), endOffset(tree, node.path.last)];
  const name = posix.basename(path);
  const isPlain = tree.source.text.slice(start + 1, end - 1) === path;
  if (isPlain) return [{ start: end - 1 - name.length, end: end - 1, text: posix.basename(newPath) }];
  return [{ start, end, text: JSON.stringify(newPath) }];
}

function referenceEdits(from: File, { target, start, words, form }: Reference, renaming: Renaming): TextEdit[] {
  if (form === "member") return respell(words, [renaming.nameOf(target)]);
  if (form === "group") return respell(words, [groupKey(target as Field, renaming)]);

  const parts = renaming.fullNameOf(target).split(".");
  const newPackage = partsOf(renaming.packageOf(target.file));
  const inner = Math.min(words.length, parts.length - newPackage.length);
  const packageWords = words.slice(0, -inner);
  // A name may leave out only those parts of the package that its own file is still within.
  const omitted =
    packageWords.length === 0 ? newPackage.length : partsOf(target.file.package).length - packageWords.length;
  const own = partsOf(renaming.packageOf(from));
  const mayOmit = omitted <= newPackage.length && newPackage.slice(0, omitted).every((part, at) => part === own[at]);
  const qualifier = newPackage.slice(mayOmit ? omitted : 0);
  const edits = respell(words.slice(-inner), parts.slice(-inner));
  if (packageWords.length === 0) {
    return qualifier.length === 0 ? edits : [{ start, end: start, text: `${qualifier.join(".")}.` }, ...edits];
  }
  return [...respell(packageWords, qualifier.length === 0 ? newPackage : qualifier), ...edits];
}

/** A literal may use the type's name only while the field is that name in small letters. */
function groupKey(field: Field, renaming: Renaming): string {
  const fieldName = renaming.nameOf(field);
  const typeName = field.resolvedType && renaming.nameOf(field.resolvedType);
  return typeName?.toLowerCase() === fieldName ? typeName : fieldName;
}

/** Word for word where it can be, which keeps what stands between them. */
function respell(words: readonly Word[], parts: readonly string[]): TextEdit[] {
  if (words.length > parts.length) {
    const last = words.at(-1) as Word;
    return [{ start: (words[0] as Word).start, end: (last.continued?.at(-1) ?? last).end, text: parts.join(".") }];
  }
  return words.flatMap(({ start, end, continued = [] }, index) => [
    { start, end, text: parts.slice(index, index === words.length - 1 ? undefined : index + 1).join(".") },
    ...continued.map((piece) => ({ ...piece, text: "" })),
  ]);
}

function partsOf(packageName: string): string[] {
  return packageName === "" ? [] : packageName.split(".");
}

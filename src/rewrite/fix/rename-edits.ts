import { posix } from "node:path";
import type { TextEdit } from "../../compiler/source/text-edits.js";
import type { Declared, IndexedFile } from "./names/indexed-file.js";
import type { Reference } from "./names/name-index.js";
import type { IndexedImport } from "./names/record.js";
import type { Word } from "./names/words.js";
import type { Renaming } from "./renaming.js";

/** A file, and the names in it that may change. */
interface Names {
  readonly file: IndexedFile;
  readonly text: string;
  readonly declared: readonly Declared[];
  readonly references: readonly Reference[];
}

/** The edits that bring a file's declarations, references and imports in line with a renaming. */
export function renameEdits(
  { file, text, declared, references }: Names,
  files: ReadonlyMap<string, IndexedFile>,
  renaming: Renaming,
): TextEdit[] {
  const newPackage = renaming.packageOf(file);
  const edits = [
    ...(newPackage === file.package ? [] : respell(file.readUses().packageWords, newPackage.split("."))),
    ...file.links.imports.flatMap((entry) => {
      const imported = files.get(entry.path);
      return imported ? importEdits(text, entry, renaming.pathOf(imported)) : [];
    }),
    ...declared.flatMap((element) => {
      const { start, name } = element;
      return start === undefined ? [] : { start, end: start + name.length, text: renaming.nameOf(element) };
    }),
    ...references.flatMap((reference) => referenceEdits(file, reference, renaming)),
  ];
  const changes = edits.filter((edit) => text.slice(edit.start, edit.end) !== edit.text);
  // A string that several elements share is read once for each.
  return [...new Map(changes.map((edit) => [edit.start * (text.length + 1) + edit.end, edit])).values()];
}

function importEdits(text: string, { path, written }: IndexedImport, newPath: string): TextEdit[] {
  if (newPath === path || written === undefined) return [];
  const { start, end } = written;
  const name = posix.basename(path);
  const isPlain = text.slice(start + 1, end - 1) === path;
  if (isPlain) return [{ start: end - 1 - name.length, end: end - 1, text: posix.basename(newPath) }];
  return [{ start, end, text: JSON.stringify(newPath) }];
}

function referenceEdits(from: IndexedFile, reference: Reference, renaming: Renaming): TextEdit[] {
  const { target, start, words, form } = reference;
  if (form === "member") return respell(words, [renaming.nameOf(target)]);
  if (form === "group") return respell(words, [groupKey(reference, renaming)]);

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
function groupKey({ target: field, type }: Reference, renaming: Renaming): string {
  const fieldName = renaming.nameOf(field);
  const typeName = type && renaming.nameOf(type);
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

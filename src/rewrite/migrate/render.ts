// Writes a migrated config, with the old files' comments at the new places of their settings.
import { posix } from "node:path";
import { Document, isCollection, isMap, isNode, isScalar, isSeq, type Node, type Scalar, visit } from "yaml";
import type { SourceFile } from "../../compiler/source/source-file.js";
import { type Comment, readComments, type SettingPath } from "./comments.js";

/** A setting, with all that is inside it, has a new place. */
export interface Move {
  readonly from: SettingPath;
  readonly to: SettingPath;
}

export interface Origin {
  readonly source: SourceFile;
  /** The longest that fits a setting applies. A setting that none fits stays where it was. */
  readonly moves: readonly Move[];
}

/** A comment of the migration's own, above a setting of the new file. */
export type Note = Pick<Comment, "text" | "setting">;

/** A map's entry, or a list's item, which has no key. */
interface Place {
  readonly key?: Node;
  readonly value: Node;
}

/** Keys whose value is undefined are left out. */
export function renderYaml(value: object, origins: readonly Origin[], notes: readonly Note[] = []): string {
  // With `compat`, text such as `no` is quoted, which YAML 1.1 would read as a boolean.
  const document = new Document(value, { aliasDuplicateObjects: false, compat: "yaml-1.1" });
  for (const note of notes) attach(document, { ...note, position: "above" }, note.setting);
  for (const { source, moves } of origins) {
    for (const comment of readComments(source)) attach(document, comment, moved(comment.setting, moves));
  }
  visit(document, { Seq: (_, list) => liftFirstComments(list.items) });
  const text = document.toString({ lineWidth: 0, commentString: (comment) => comment.replace(/^/gm, "#") });
  return origins.some(({ source }) => source.text.includes("\r\n")) ? text.replaceAll("\n", "\r\n") : text;
}

/** The list, or nothing when it is empty, so that its key is left out. */
export function unlessEmpty<Item>(list: readonly Item[]): readonly Item[] | undefined {
  return list.length > 0 ? list : undefined;
}

function moved(setting: SettingPath, moves: readonly Move[]): SettingPath {
  const [move] = moves
    .filter(({ from }) => from.every((step, index) => step === setting[index]))
    .sort((a, b) => b.from.length - a.from.length);
  return move ? [...move.to, ...setting.slice(move.from.length)] : setting;
}

function attach(document: Document, { text, position, setting }: Comment, path: SettingPath): void {
  const places = placesAlong(document.contents, path);
  const place = places.at(-1);
  const isExact = places.length === path.length;
  if (!place && position === "below") {
    document.comment = withLine(document.comment, text);
  } else if (place && position === "below" && isCollection(place.value)) {
    place.value.comment = withLine(place.value.comment, text);
  } else if (place && position === "beside" && isExact && isScalar(place.value) && !place.value.comment) {
    place.value.comment = text;
  } else {
    const top = isMap(document.contents) ? (document.contents.items[0]?.key as Node) : document;
    const node = place ? (place.key ?? place.value) : top;
    // Away from its setting, a comment has to say what it was about.
    const line = position === "beside" && !isExact ? ` ${setting.at(-1)}:${text}` : text;
    node.commentBefore = withLine(node.commentBefore, line);
  }
}

/** The library drops an empty comment, so a bare `#` is kept as a space. */
function withLine(comment: string | null | undefined, line: string): string {
  return comment ? `${comment}\n${line}` : line || " ";
}

/** As far as the path exists. */
function placesAlong(node: unknown, [step, ...rest]: SettingPath): Place[] {
  const place = step === undefined ? undefined : childAt(node, step);
  return place ? [place, ...placesAlong(place.value, rest)] : [];
}

function childAt(node: unknown, step: string | number): Place | undefined {
  if (isMap<Scalar, Node>(node)) {
    const pair = node.items.find(({ key }) => key.value === step);
    return pair?.value ? { key: pair.key, value: pair.value } : undefined;
  }
  if (!isSeq<Node>(node)) return undefined;
  const value = typeof step === "number" ? node.items[step] : itemFor(node.items, step);
  return value && { value };
}

/** A path may have been cleaned, and have gained its module's folder. */
function itemFor(items: readonly Node[], written: string): Node | undefined {
  const path = posix.normalize(written).replace(/\/$/, "");
  const scalars = items.filter((item) => isScalar(item));
  const longer = scalars.filter(({ value }) => String(value).endsWith(`/${path}`));
  return (
    scalars.find(({ value }) => value === written || value === path) ??
    longer.sort((a, b) => String(a.value).length - String(b.value).length)[0]
  );
}

/** A comment on an item's first key would be written after the dash. */
function liftFirstComments(items: readonly unknown[]): void {
  for (const item of items) {
    if (!isMap(item)) continue;
    const key = item.items[0]?.key;
    if (!isNode(key) || !key.commentBefore) continue;
    item.commentBefore = withLine(item.commentBefore, key.commentBefore);
    key.commentBefore = null;
  }
}

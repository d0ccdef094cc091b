// Names inside the strings of options. The compiler does not resolve them, but their readers do.

import { mapEntryOf } from "../../../compiler/schema/fields.js";
import type { Element, Enum, Field, File, Message, MessageValue } from "../../../compiler/schema/model.js";
import { isMessageValue } from "../../../compiler/schema/values.js";
import { fileOf, walkFile } from "../../../compiler/schema/walk.js";
import { writtenRanges } from "../../../compiler/syntax/strings.js";
import type { StringNode, SyntaxTree, ValueNode } from "../../../compiler/syntax/tree.js";
import { Declarations } from "../../../lint/protovalidate/cel/declarations.js";
import {
  type CelType,
  DYN,
  fieldType,
  itemType,
  messageType,
  TIMESTAMP,
} from "../../../lint/protovalidate/cel/types.js";
import { predefinedSubjectType } from "../../../lint/protovalidate/kinds.js";
import { celNamesIn, wordsIn } from "./cel-names.js";
import { STRING_SYNTAXES, type StringSyntax } from "./string-options.js";
import type { Word } from "./words.js";

/** A name in a string that the option's reader resolves. */
export interface StringName {
  /** The full names that it can mean. The first that the workspace defines counts, imported or not. */
  readonly candidates: readonly string[];
  readonly words: readonly Word[];

  readonly form: "scoped" | "member";
  readonly needsImport: boolean;
}

/** Text that looks like the name of a definition, in a string whose reader is not known. */
export interface Lookalike {
  readonly candidates: readonly string[];
  /** True when the string is a qualified name or a type URL, and nothing else. */
  readonly isExact: boolean;
}

export interface StringNames {
  readonly names: StringName[];
  readonly lookalikes: Lookalike[];
  /** Words that name something, though nothing in the schema tells what, each with the kind of string it is in. */
  readonly untraced: { readonly word: string; readonly within: "cel" | "option" }[];
}

type Variables = Readonly<Record<string, CelType>>;

const EXACT_NAME = /^(?:\S*\/|\.)?(\w+(?:\.\w+)+)$/;

/** Reads nothing but the file and what it imports, and gives plain data. Places are offsets in the file's text. */
export function stringNamesIn(file: File): StringNames {
  const found: StringNames = { names: [], lookalikes: [], untraced: [] };
  let declarations: Declarations | undefined;

  function readCel(text: string, variables: Variables): StringName[] {
    declarations ??= new Declarations(file);
    const scope = new Map(Object.entries({ ...variables, now: TIMESTAMP }));
    const { names, untraced, literals } = celNamesIn(text, scope, declarations);
    for (const word of untraced) found.untraced.push({ word, within: "cel" });
    const doubtful = [...literals.filter((literal) => literal.includes("/")), ...(untraced.length > 0 ? [text] : [])];
    for (const each of doubtful) found.lookalikes.push(...lookalikesIn(each, file));
    return names.map(({ fullName, words, form }) => ({ candidates: [fullName], words, form, needsImport: true }));
  }

  function readString(element: Element, field: Field, node: StringNode, variables: Variables): void {
    const syntax = STRING_SYNTAXES.get(field.fullName);
    if (syntax === undefined) {
      // The built-in strings, like java_package, name no types.
      if (field.file.path !== "google/protobuf/descriptor.proto")
        found.lookalikes.push(...lookalikesIn(node.text, file));
    } else if (syntax.kind === "untraced" || node.bytes) {
      for (const word of node.text.match(/\w+/g) ?? []) found.untraced.push({ word, within: "option" });
    } else {
      const names = syntax.kind === "cel" ? readCel(node.text, variables) : matchNames(node.text, syntax, element);
      const rangesOf = writtenRanges(file.tree as SyntaxTree, node);
      const asWritten = ({ start, end }: Word): Word => {
        const [first, ...continued] = rangesOf(start, end);
        return { ...(first as Word), ...(continued.length > 0 && { continued }) };
      };
      for (const name of names) found.names.push({ ...name, words: name.words.map(asWritten) });
    }
  }

  function readMessage(element: Element, message: MessageValue | undefined, variables: Variables): void {
    for (const { field, values, nodes } of message?.fields ?? []) {
      for (const value of values) {
        if (isMessageValue(value)) readMessage(element, value, variablesWithin(field, element) ?? variables);
      }
      for (const node of nodes) {
        // A setter is an option, a field of a literal, or else the item of a list itself.
        const value = ("value" in node ? node.value : node) as ValueNode;
        if (value.kind === "string") readString(element, field, value, variables);
      }
    }
  }

  walkFile(file, (element) => {
    if (element.options) readMessage(element, element.options, { this: subjectType(element) });
  });
  return found;
}

function subjectType(element: Element): CelType {
  return element.kind === "message"
    ? messageType(element.fullName)
    : element.kind === "field"
      ? fieldType(element)
      : DYN;
}

/** For the fields of Protovalidate's options that change what `this` is. */
function variablesWithin(option: Field, element: Element): Variables | undefined {
  if (element.kind !== "field" || option.file.package !== "buf.validate") return undefined;
  const [key, value] = mapEntryOf(element)?.fields ?? [];
  if (option.name === "items") return { this: itemType(element) };
  if (option.name === "keys") return { this: key ? itemType(key) : DYN };
  if (option.name === "values") return { this: value ? itemType(value) : DYN };
  if (option.name !== "predefined") return undefined;
  const { extendeeName } = element;
  return {
    this: predefinedSubjectType(extendeeName) ?? DYN,
    rule: fieldType(element),
    rules: messageType(extendeeName),
  };
}

/** By their offsets in the string's value. */
function matchNames(text: string, syntax: Extract<StringSyntax, { pattern: RegExp }>, element: Element): StringName[] {
  return [...text.matchAll(syntax.pattern)].flatMap(({ 0: name, index }): StringName[] => {
    const words = wordsIn(name, index);
    if (syntax.kind === "path") return memberPath(rootOf(element, syntax.root), name.split("."), words);
    const candidates = candidatesFor(name, fileOf(element));
    return [{ candidates, words, form: "scoped", needsImport: !syntax.isDeclaration }];
  });
}

/** A dotted name is first taken as a full one, and a plain name as one of the file's package. */
function candidatesFor(name: string, file: File): string[] {
  if (name.startsWith(".")) return [name.slice(1)];
  const relative = file.package === "" ? [] : prefixesOf(file.package).map((scope) => `${scope}.${name}`);
  return name.includes(".") ? [name, ...relative] : [...relative, name];
}

/** The longest first. */
function prefixesOf(name: string): string[] {
  return name.split(".").map((_, index, parts) => parts.slice(0, parts.length - index).join("."));
}

function lookalikesIn(text: string, file: File): Lookalike[] {
  const exact = EXACT_NAME.exec(text)?.[1];
  if (exact) return [{ candidates: [...candidatesFor(exact, file), ...prefixesOf(exact).slice(1, -1)], isExact: true }];
  if (/^\w+$/.test(text)) return [{ candidates: candidatesFor(text, file), isExact: false }];
  const dotted = (text.match(/[\w.]+/g) ?? []).filter((name) => /\w\.\w/.test(name));
  return dotted.map((name) => ({ candidates: prefixesOf(name.replace(/^\./, "")), isExact: false }));
}

function rootOf(element: Element, root: "input" | "output" | "subject"): Message | Enum | undefined {
  if (root !== "subject") return element.kind === "method" ? element[root] : undefined;
  if (element.kind === "field") return element.resolvedType;
  return element.kind === "message" ? element : undefined;
}

/** As far as the path leads through fields, or to a value of an enum. */
function memberPath(root: Message | Enum | undefined, path: readonly string[], words: readonly Word[]): StringName[] {
  let type = root;
  return path.flatMap((name, index): StringName[] => {
    const member = (type?.kind === "enum" ? type.values : type?.fields)?.find((each) => each.name === name);
    type = member?.kind === "field" ? member.resolvedType : undefined;
    if (member === undefined) return [];
    return [{ candidates: [member.fullName], words: [words[index] as Word], form: "member", needsImport: false }];
  });
}

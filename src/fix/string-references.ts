// Names inside the strings of well-known options. The compiler does not resolve them, but their readers do.
import { mapEntryOf } from "../schema/fields.js";
import type { Definition, Element, Enum, File, Message, MessageValue } from "../schema/model.js";
import { isMessageValue } from "../schema/values.js";
import { walkFile } from "../schema/walk.js";
import { endOffset, type Node, type SyntaxTree, startOffset } from "../syntax/tree.js";
import type { Reference, Word } from "./references.js";

interface Syntax {
  /** Matches each dotted name in the string as written, quotes included. */
  readonly pattern: RegExp;
  /** A definition's name, or a path of fields that starts in an RPC's input or output or in the option's subject. */
  readonly names: "definition" | "input" | "output" | "subject";
}

const NAME = /(?<=["',]\s*\.?)\w+(?:\.\w+)*(?=\s*["',])/g;
const DEFINITION: Syntax = { pattern: NAME, names: "definition" };
const INPUT_FIELD: Syntax = { pattern: NAME, names: "input" };
const URL_TEMPLATE: Syntax = { pattern: /(?<=\{)\w+(?:\.\w+)*/g, names: "input" };
const CEL: Syntax = { pattern: /(?<=(?<![\w.])this\.)\w+(?:\.\w+)*/g, names: "subject" };
/** Every word of an expression that could be a field, a type or an enum value. */
const CEL_NAME = /(?<=\.)\w+|\b\w+(?=\s*[.{])/g;

const SYNTAXES: ReadonlyMap<string, Syntax> = new Map([
  ["google.protobuf.ExtensionRangeOptions.Declaration.full_name", DEFINITION],
  ["google.protobuf.ExtensionRangeOptions.Declaration.type", DEFINITION],
  ["google.protobuf.Any.type_url", { pattern: /(?<=\/)\w+(?:\.\w+)*(?=["'])/g, names: "definition" }],
  ["google.longrunning.OperationInfo.response_type", DEFINITION],
  ["google.longrunning.OperationInfo.metadata_type", DEFINITION],
  ["google.api.TypeReference.type_name", DEFINITION],
  ...["get", "put", "post", "delete", "patch"].map((verb) => [`google.api.HttpRule.${verb}`, URL_TEMPLATE] as const),
  ["google.api.CustomHttpPattern.path", URL_TEMPLATE],
  ["google.api.HttpRule.body", INPUT_FIELD],
  ["google.api.HttpRule.response_body", { pattern: NAME, names: "output" }],
  ["google.api.RoutingParameter.field", INPUT_FIELD],
  ["google.api.method_signature", INPUT_FIELD],
  ["buf.validate.MessageOneofRule.fields", { pattern: NAME, names: "subject" }],
  ["buf.validate.Rule.expression", CEL],
  ["buf.validate.Constraint.expression", CEL],
  ["buf.validate.MessageRules.cel_expression", CEL],
  ["buf.validate.FieldRules.cel_expression", CEL],
]);

export interface StringReferences {
  readonly references: Reference[];
  /** Words of CEL expressions whose meaning is not known. */
  readonly unresolved: string[];
}

export function stringReferencesIn(file: File, definitions: ReadonlyMap<string, Definition>): StringReferences {
  const tree = file.tree as SyntaxTree;
  const found: StringReferences = { references: [], unresolved: [] };

  function readString(element: Element, syntax: Syntax, node: Node): void {
    const offset = startOffset(tree, node.first);
    const written = tree.source.text.slice(offset, endOffset(tree, node.last));
    const references = [...written.matchAll(syntax.pattern)].flatMap(({ 0: name, index = 0 }): Reference[] => {
      const words = wordsOf(name, offset + index);
      if (syntax.names !== "definition") return fieldPath(rootOf(element, syntax.names), name, words);
      const target = definitions.get(name) ?? definitions.get(`${file.package}.${name}`);
      return target ? [{ target, start: offset + index, words, form: "scoped" }] : [];
    });
    found.references.push(...references);
    if (syntax !== CEL) return;
    for (const { 0: word, index = 0 } of written.matchAll(CEL_NAME)) {
      if (!references.some(({ start }) => start === offset + index)) found.unresolved.push(word);
    }
  }

  function readMessage(element: Element, message: MessageValue | undefined): void {
    for (const { field, values, nodes } of message?.fields ?? []) {
      for (const value of values) if (isMessageValue(value)) readMessage(element, value);
      const syntax = SYNTAXES.get(field.fullName);
      // A setter is an option, a field of a literal, or else the item of a list itself.
      if (syntax) for (const node of nodes) readString(element, syntax, "value" in node ? (node.value as Node) : node);
    }
  }

  walkFile(file, (element) => readMessage(element, element.options));
  return found;
}

function wordsOf(name: string, offset: number): Word[] {
  return [...name.matchAll(/\w+/g)].map(({ 0: word, index = 0 }) => ({
    start: offset + index,
    end: offset + index + word.length,
  }));
}

function rootOf(element: Element, names: "input" | "output" | "subject"): Message | Enum | undefined {
  if (names !== "subject") return element.kind === "method" ? element[names] : undefined;
  if (element.kind === "field") return (mapEntryOf(element)?.fields[1] ?? element).resolvedType;
  return element.kind === "message" ? element : undefined;
}

/** As far as the path leads through fields. */
function fieldPath(root: Message | Enum | undefined, path: string, words: readonly Word[]): Reference[] {
  let type = root;
  return path.split(".").flatMap((name, index): Reference[] => {
    const target = type?.kind === "message" ? type.fields.find((field) => field.name === name) : undefined;
    const word = words[index] as Word;
    type = target?.resolvedType;
    return target ? [{ target, start: word.start, words: [word], form: "member" }] : [];
  });
}

import type {
  Element,
  Enum,
  EnumValue,
  ExtensionRange,
  Field,
  File,
  Import,
  Message,
  MessageValue,
  Method,
  NumberRange,
  Oneof,
  Service,
} from "../compiler/schema/model.js";
import { bodyOf, pseudoOption, spanStart } from "../compiler/schema/parts.js";
import {
  EnumTag,
  EnumValueTag,
  FieldTag,
  FileTag,
  MessageTag,
  MethodTag,
  OneofTag,
  RangeTag,
  ServiceTag,
} from "../compiler/schema/tags.js";
import type { Body, MethodTypeNode, Node, OptionList, SyntaxTree } from "../compiler/syntax/tree.js";
import type { LocationTable } from "./location-table.js";
import { addOptionLocations, addStatementLocations, isInSource } from "./option-locations.js";
import { retainedOptions } from "./retention.js";

/** Every descriptor has its name in this field. */
const NAME = MessageTag.Name;

/**
 * Adds the locations that buf records inside a file. Paths follow the positions in the schema's lists, so they stay right
 * when elements have been removed. The order of the calls decides between locations of the same span.
 */
export class LocationCollector {
  readonly #table: LocationTable;
  readonly #tree: SyntaxTree;
  readonly #keepsSourceOptions: boolean;

  constructor(table: LocationTable, tree: SyntaxTree, keepsSourceOptions: boolean) {
    this.#table = table;
    this.#tree = tree;
    this.#keepsSourceOptions = keepsSourceOptions;
  }

  collect(file: File): void {
    for (const declaration of this.#tree.declarations) {
      if (declaration.kind === "syntax") this.#table.addStatement(FileTag.Syntax, declaration);
      if (declaration.kind === "package") this.#table.addStatement(FileTag.Package, declaration);
    }
    addImportLocations(this.#table, file.imports);
    this.#each(FileTag.Message, file.messages, this.#message);
    this.#each(FileTag.Enum, file.enums, this.#enum);
    this.#each(FileTag.Service, file.services, this.#service);
    this.#extensions(FileTag.Extension, file.extensions);
    this.#options(FileTag.Options, file);
  }

  #each<T>(tag: number, elements: readonly T[], add: (this: LocationCollector, element: T) => void): void {
    this.#table.enter(tag);
    for (let index = 0; index < elements.length; index++) {
      this.#table.enter(index);
      add.call(this, elements[index] as T);
      this.#table.leave();
    }
    this.#table.leave();
  }

  /** A trailing comment follows the `{` of a declaration that has a body. */
  #declaration(node: Node & { readonly nameToken: number }, body: Body | undefined, first: number = node.first): void {
    this.#table.add(first, node.last, node.first, body ? body.first : node.last);
    this.#table.addPart(NAME, node.nameToken);
  }

  #message(message: Message): void {
    if (message.node === undefined || message.isMapEntry) return;
    const body = bodyOf(message);
    this.#declaration(message.node, body, spanStart(message.node));
    this.#each(MessageTag.Field, message.fields, this.#field);
    this.#extensions(MessageTag.Extension, message.extensions);
    this.#each(MessageTag.Message, message.messages, this.#message);
    this.#each(MessageTag.Enum, message.enums, this.#enum);
    this.#each(MessageTag.Oneof, message.oneofs, this.#oneof);
    for (const { statement } of message.extensionRanges) {
      if (statement) this.#table.addStatement(MessageTag.ExtensionRange, statement);
    }
    this.#each(MessageTag.ExtensionRange, message.extensionRanges, this.#extensionRange);
    this.#reserved(MessageTag.ReservedRange, MessageTag.ReservedName, message);
    this.#options(MessageTag.Options, message);
  }

  #field(field: Field): void {
    const table = this.#table;
    const { node, extendNode } = field;
    if (node === undefined) return;
    if (node.group) {
      // The comments go to the group's message.
      table.add(node.first, node.last);
      table.addPart(NAME, node.nameToken);
    } else {
      this.#declaration(node, undefined);
    }
    if (extendNode) this.#part(FieldTag.Extendee, extendNode.extendee);
    if (node.label) table.addPart(FieldTag.Label, node.first);
    this.#part(field.typeName === "" ? FieldTag.Type : FieldTag.TypeName, node.type);
    table.addPart(FieldTag.Number, node.numberToken);
    if (node.options === undefined) return;
    this.#part(FieldTag.Default, pseudoOption(node, "default"));
    this.#part(FieldTag.JsonName, pseudoOption(node, "json_name"));
    this.#options(FieldTag.Options, field, node.options);
  }

  #extensions(tag: number, extensions: readonly Field[]): void {
    let previous: Node | undefined;
    for (const { extendNode } of extensions) {
      if (extendNode && extendNode !== previous) this.#table.addStatement(tag, extendNode, extendNode.body.first);
      previous = extendNode;
    }
    this.#each(tag, extensions, this.#field);
  }

  #oneof(oneof: Oneof): void {
    if (oneof.node) this.#declaration(oneof.node, oneof.node.body);
    this.#options(OneofTag.Options, oneof);
  }

  #extensionRange(range: ExtensionRange): void {
    this.#range(range);
    this.#options(RangeTag.Options, range, range.statement?.options);
  }

  #range({ node }: NumberRange): void {
    if (node === undefined) return;
    this.#table.add(node.first, node.last);
    this.#part(RangeTag.Start, node.start);
    this.#part(RangeTag.End, node.end ?? node.start);
  }

  #reserved(rangeTag: number, nameTag: number, element: Message | Enum): void {
    if (element.reservedRanges.length + element.reservedNames.length === 0) return;
    const statements = bodyOf(element)?.declarations.filter((declaration) => declaration.kind === "reserved") ?? [];
    // buf records only the first statement of each kind.
    const ofRanges = statements.find(({ ranges }) => ranges.length > 0);
    const ofNames = statements.find(({ names }) => names.length > 0);
    if (ofRanges) this.#table.addStatement(rangeTag, ofRanges);
    if (ofNames) this.#table.addStatement(nameTag, ofNames);
    this.#each(rangeTag, element.reservedRanges, this.#range);
    this.#each(
      nameTag,
      statements.flatMap(({ names }) => names),
      ({ first, last }) => this.#table.add(first, last),
    );
  }

  #enum(enumeration: Enum): void {
    const { node } = enumeration;
    if (node === undefined) return;
    this.#declaration(node, node.body, spanStart(node));
    this.#each(EnumTag.Value, enumeration.values, this.#enumValue);
    this.#reserved(EnumTag.ReservedRange, EnumTag.ReservedName, enumeration);
    this.#options(EnumTag.Options, enumeration);
  }

  #enumValue(value: EnumValue): void {
    if (value.node === undefined) return;
    this.#declaration(value.node, undefined);
    this.#part(EnumValueTag.Number, value.node.number);
    this.#options(EnumValueTag.Options, value, value.node.options);
  }

  #service(service: Service): void {
    if (service.node) this.#declaration(service.node, service.node.body);
    this.#each(ServiceTag.Method, service.methods, this.#method);
    this.#options(ServiceTag.Options, service);
  }

  #method(method: Method): void {
    if (method.node === undefined) return;
    this.#declaration(method.node, method.node.body);
    this.#methodType(MethodTag.ClientStreaming, MethodTag.Input, method.node.input);
    this.#methodType(MethodTag.ServerStreaming, MethodTag.Output, method.node.output);
    this.#options(MethodTag.Options, method);
  }

  #methodType(streamTag: number, typeTag: number, node: MethodTypeNode): void {
    if (node.isStream) this.#table.addPart(streamTag, node.first + 1);
    this.#part(typeTag, node.type);
  }

  #options(tag: number, element: Element, brackets?: OptionList): void {
    const options = retainedOptions(element.options, this.#keepsSourceOptions);
    if (options === undefined) return;
    this.#table.enter(tag);
    const written = element.options as MessageValue;
    if (!brackets) addStatementLocations(this.#table, written);
    else if (written.fields.some(isInSource)) this.#table.add(brackets.first, brackets.last);
    addOptionLocations(this.#table, this.#tree, options);
    this.#table.leave();
  }

  #part(tag: number, node: Node | undefined): void {
    if (node) this.#table.addPart(tag, node.first, node.last);
  }
}

function addImportLocations(table: LocationTable, imports: readonly Import[]): void {
  const counts = new Map<FileTag, number>();
  const enterNext = (tag: FileTag): number => {
    const index = counts.get(tag) ?? 0;
    counts.set(tag, index + 1);
    table.enter(tag);
    return index;
  };
  for (const { modifier, node } of imports) {
    const index = enterNext(modifier === "option" ? FileTag.OptionDependency : FileTag.Dependency);
    if (node) table.addStatement(index, node);
    table.leave();
    if (modifier !== "public" && modifier !== "weak") continue;
    const modifierIndex = enterNext(modifier === "public" ? FileTag.PublicDependency : FileTag.WeakDependency);
    if (node) table.addPart(modifierIndex, node.first + 1);
    table.leave();
  }
}

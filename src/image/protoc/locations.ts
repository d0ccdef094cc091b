// protoc records locations as it parses, so this follows the syntax tree, where buf's order follows the spans.
import type { File } from "../../compiler/schema/model.js";
import { spanStart } from "../../compiler/schema/parts.js";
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
} from "../../compiler/schema/tags.js";
import { walkFile } from "../../compiler/schema/walk.js";
import {
  type Body,
  type Declaration,
  type FieldNode,
  type MethodNode,
  type Node,
  type OptionList,
  type OptionNode,
  type RangeNode,
  type SyntaxTree,
  tokenNode,
} from "../../compiler/syntax/tree.js";
import type { WireWriter } from "../wire-writer.js";
import { LocationWriter } from "./location-writer.js";
import { optionPathsOf } from "./options.js";

type Path = readonly number[];

/** A descriptor, and the numbers of its lists. */
interface Scope {
  readonly path: Path;
  readonly tags: Readonly<Record<string, string | number>>;
}

/** Every descriptor has its name in this field. */
const NAME = MessageTag.Name;

export function writeLocations(out: WireWriter, file: File, tree: SyntaxTree, keepsSourceOptions: boolean): void {
  const locations = new LocationWriter(out, tree);
  const optionPaths = new Map<Node, Path | undefined>();
  const scalarFields = new Set<Node | undefined>();
  walkFile(file, (element) => {
    for (const [node, path] of optionPathsOf(element.options, keepsSourceOptions)) optionPaths.set(node, path);
    if (element.kind === "field" && element.typeName === "") scalarFields.add(element.node);
  });
  const counts = new Map<string, number>();
  const next = (...list: number[]): Path => {
    const index = counts.get(list.join()) ?? 0;
    counts.set(list.join(), index + 1);
    return [...list, index];
  };
  const tagOf = ({ tags }: Scope, list: string): number => tags[list] as number;
  const part = (path: Path, tag: number, node: Node): void => locations.add([...path, tag], node);
  const statement = (path: Path, node: Node, body?: Body, span = node): void =>
    locations.add(path, span, { first: node.first, last: body?.first ?? node.last });

  function block(
    path: Path,
    node: Node & { nameToken: number; body: Body },
    tags: Scope["tags"],
    span: Node = node,
  ): void {
    statement(path, node, node.body, span);
    part(path, NAME, tokenNode(node.nameToken));
    for (const each of node.body.declarations) declaration({ path, tags }, each);
  }

  function declaration(scope: Scope, node: Declaration): void {
    const listed = (list: string): Path => next(...scope.path, tagOf(scope, list));
    switch (node.kind) {
      case "syntax":
      case "package":
        statement([node.kind === "syntax" ? FileTag.Syntax : FileTag.Package], node);
        return;
      case "import":
        statement(listed(node.modifier === "option" ? "OptionDependency" : "Dependency"), node);
        if (node.modifier === "public") locations.add(listed("PublicDependency"), tokenNode(node.first + 1));
        if (node.modifier === "weak") locations.add(listed("WeakDependency"), tokenNode(node.first + 1));
        return;
      case "option":
        option([...scope.path, tagOf(scope, "Options")], node, true);
        return;
      case "message":
        block(listed("Message"), node, MessageTag, { first: spanStart(node), last: node.last });
        return;
      case "enum":
        block(listed("Enum"), node, EnumTag, { first: spanStart(node), last: node.last });
        return;
      case "service":
        block(listed("Service"), node, ServiceTag);
        return;
      case "method":
        method(listed("Method"), node);
        return;
      case "field":
        field(scope, listed("Field"), node);
        return;
      case "oneof": {
        const path = listed("Oneof");
        statement(path, node, node.body);
        part(path, NAME, tokenNode(node.nameToken));
        for (const each of node.body.declarations)
          declaration(each.kind === "option" ? { path, tags: OneofTag } : scope, each);
        return;
      }
      case "extend":
        statement([...scope.path, tagOf(scope, "Extension")], node, node.body);
        for (const each of node.body.declarations) {
          if (each.kind === "field") field(scope, listed("Extension"), each, node.extendee);
        }
        return;
      case "enumValue": {
        const path = listed("Value");
        statement(path, node);
        part(path, NAME, tokenNode(node.nameToken));
        part(path, EnumValueTag.Number, node.number);
        brackets(path, EnumValueTag.Options, node.options);
        return;
      }
      case "extensions":
        statement([...scope.path, MessageTag.ExtensionRange], node);
        for (const path of node.ranges.map((each) => range(listed("ExtensionRange"), each))) {
          brackets(path, RangeTag.Options, node.options);
        }
        return;
      case "reserved":
        statement([...scope.path, tagOf(scope, node.names.length > 0 ? "ReservedName" : "ReservedRange")], node);
        for (const name of node.names) locations.add(listed("ReservedName"), name);
        for (const each of node.ranges) range(listed("ReservedRange"), each);
    }
  }

  function field(scope: Scope, path: Path, node: FieldNode, extendee?: Node): void {
    const name = tokenNode(node.nameToken);
    if (node.group) locations.add(path, node);
    else statement(path, node);
    if (extendee) part(path, FieldTag.Extendee, extendee);
    if (node.label) part(path, FieldTag.Label, tokenNode(node.first));
    part(path, node.group || scalarFields.has(node) ? FieldTag.Type : FieldTag.TypeName, node.type);
    part(path, NAME, name);
    part(path, FieldTag.Number, tokenNode(node.numberToken));
    brackets(path, FieldTag.Options, node.options);
    if (!node.group && !node.map) return;
    const nested = next(...scope.path, tagOf(scope, "Message"));
    if (!node.group) return;
    statement(nested, node, node.group);
    part(nested, NAME, name);
    part(path, FieldTag.TypeName, name);
    for (const each of node.group.declarations) declaration({ path: nested, tags: MessageTag }, each);
  }

  function method(path: Path, node: MethodNode): void {
    statement(path, node, node.body);
    part(path, NAME, tokenNode(node.nameToken));
    if (node.input.isStream) part(path, MethodTag.ClientStreaming, tokenNode(node.input.first + 1));
    part(path, MethodTag.Input, node.input.type);
    if (node.output.isStream) part(path, MethodTag.ServerStreaming, tokenNode(node.output.first + 1));
    part(path, MethodTag.Output, node.output.type);
    for (const each of node.body?.declarations ?? []) declaration({ path, tags: MethodTag }, each);
  }

  function range(path: Path, node: RangeNode): Path {
    locations.add(path, node);
    part(path, RangeTag.Start, node.start);
    part(path, RangeTag.End, node.end ?? tokenNode(node.start.first));
    return path;
  }

  function brackets(path: Path, tag: number, list: OptionList | undefined): void {
    if (list === undefined) return;
    if (!list.options.some((each) => optionPaths.has(each) && !optionPaths.get(each))) part(path, tag, list);
    for (const node of list.options) {
      if (optionPaths.has(node)) option([...path, tag], node, false);
      else if (node.name[0]?.text === "default") part(path, FieldTag.Default, node.value);
      else for (const span of [node, node.value]) part(path, FieldTag.JsonName, span);
    }
  }

  function option(path: Path, node: OptionNode, isStatement: boolean): void {
    const below = optionPaths.get(node);
    if (below && isStatement) locations.add(path, node);
    if (below?.length) locations.add([...path, ...below], node, isStatement ? node : undefined);
  }

  locations.add([], { first: 0, last: tree.tokens.kinds.length - 2 });
  for (const each of tree.declarations) declaration({ path: [], tags: FileTag }, each);
}

import { DESCRIPTOR_PATH } from "../../../compiler/load.js";
import { isExtension, isImplied, mapEntryOf } from "../../../compiler/schema/fields.js";
import type { Definition, Element, File } from "../../../compiler/schema/model.js";
import { pseudoOption } from "../../../compiler/schema/parts.js";
import { getMessage } from "../../../compiler/schema/values.js";
import { walkFile } from "../../../compiler/schema/walk.js";
import { endOffset, type SyntaxTree, startOffset } from "../../../compiler/syntax/tree.js";
import type { NameUse } from "../../../compiler/unit.js";
import type { TaskKind } from "../../../engine/task.js";
import { type Declarations, type Links, SEPARATOR, type Target, type Traits, type Uses } from "./record.js";
import { type StringNames, stringNamesIn } from "./string-names.js";
import { type NameForm, wordsOfName } from "./words.js";

/** What each file declares and what it names, as a record for `IndexedFile` to read. */
export const NAMES_TASK: TaskKind<undefined, string> = {
  name: "names",
  reads: "linked",
  start:
    () =>
    ({ file, names }) => {
      const strings = stringNamesIn(file);
      const definitions: Definition[] = [];
      walkFile(file, (element) => {
        if ("fullName" in element) definitions.push(element);
      });
      const uses = usesOf(file, names, strings);
      const parts = [linksOf(file, definitions, uses, strings), declarationsOf(file, definitions), uses];
      return parts.map((part) => JSON.stringify(part)).join(SEPARATOR);
    },
};

function linksOf(file: File, definitions: readonly Definition[], { targets }: Uses, strings: StringNames): Links {
  const tree = file.tree as SyntaxTree;
  const namedFiles = new Set(targets.flatMap(([path, , type]) => (type ? [path, type[0]] : path)));
  namedFiles.delete(file.path);
  const traced = [...strings.names, ...strings.lookalikes.filter(({ isExact }) => isExact)];
  const namesInStrings = new Set(traced.flatMap(({ candidates }) => candidates));
  if (namesInStrings.size > 0) for (const { fullName } of definitions) namesInStrings.delete(fullName);
  return {
    imports: file.imports.map(({ path, modifier, isUnused, node }) => ({
      path,
      modifier,
      isUnused,
      written: node && { start: startOffset(tree, node.path.first), end: endOffset(tree, node.path.last) },
    })),
    namedFiles: [...namedFiles],
    namesInStrings: [...namesInStrings],
    untraced: strings.untraced,
  };
}

function declarationsOf(file: File, definitions: readonly Definition[]): Declarations {
  const parents = new Map<Element, number>();
  return definitions.map((element, index) => {
    const { kind, name, node } = element;
    if (kind === "message" || kind === "enum" || kind === "service") parents.set(element, index);
    const parent = parents.get(element.parent) ?? -1;
    const start = node && !isImplied(element) ? startOffset(file.tree as SyntaxTree, node.nameToken) : -1;
    const traits = traitsOf(element);
    return traits ? [kind, name, parent, start, traits] : [kind, name, parent, start];
  });
}

function traitsOf(element: Definition): Traits | undefined {
  let traits: Traits | undefined;
  if (element.kind === "field") {
    if (isExtension(element)) traits = { isExtension: true };
    if (mapEntryOf(element)) traits = { ...traits, isMap: true };
    if (element.node?.group) traits = { ...traits, isGroup: true };
    if (element.node && pseudoOption(element.node, "json_name")) traits = { ...traits, hasOwnJsonName: true };
  } else if (element.kind === "enumValue") {
    if (getMessage(element.options, "pb.enumvalue.json")) traits = { hasOwnJsonName: true };
  } else if (element.kind === "message" || element.kind === "enum") {
    if (element.node?.kind === "field" && !isImplied(element)) traits = { isGroup: true };
    if (element.reservedNames.length > 0) traits = { ...traits, reservedNames: element.reservedNames };
  }
  return traits;
}

function usesOf(file: File, resolved: readonly NameUse[], { names, lookalikes }: StringNames): Uses {
  const tree = file.tree as SyntaxTree;
  const indexes = new Map<Definition, number>();
  const targets: Target[] = [];
  const packageName = tree.declarations.find((node) => node.kind === "package")?.name;
  // The compiler may resolve one name twice, as for the options that ranges share.
  const distinct = new Map<number, NameUse>();
  for (const use of resolved) {
    // Nothing can rename or capture a built-in option, and most files have several.
    if (!use.isMember || use.meaning.file.path !== DESCRIPTOR_PATH) distinct.set(use.name.first, use);
  }
  return {
    packageWords: packageName ? wordsOfName(tree, packageName) : [],
    names: Array.from(distinct.values(), ({ name, meaning, isMember }) => {
      const form: NameForm = !isMember ? "scoped" : name.text === meaning.name ? "member" : "group";
      const index = indexes.get(meaning) ?? targets.length;
      if (index === targets.length || form === "group") targets[index] = targetOf(meaning, form);
      indexes.set(meaning, index);
      const use: [number, NameForm, ...number[]] = [index, form];
      for (const { start, end } of wordsOfName(tree, name)) use.push(start, end);
      return use;
    }),
    targets,
    rpcTypes: file.services.flatMap(({ methods }) => methods.flatMap((each) => [each.inputName, each.outputName])),
    strings: { names, lookalikes },
  };
}

function targetOf(element: Definition, form: NameForm): Target {
  const type = element.kind === "field" && (form === "group" || element.node?.group) && element.resolvedType;
  const { file, fullName } = element;
  return type ? [file.path, fullName, [type.file.path, type.fullName]] : [file.path, fullName];
}

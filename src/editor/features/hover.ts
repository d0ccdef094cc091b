import { FieldType } from "../../compiler/schema/descriptor-enums.js";
import { isDelimited, isExtension, isMessageTyped, isPacked } from "../../compiler/schema/fields.js";
import { leadingCommentsOf } from "../../compiler/schema/locate.js";
import type { Definition, Field, File } from "../../compiler/schema/model.js";
import { getBoolean } from "../../compiler/schema/values.js";
import { commentText } from "../../compiler/syntax/comment-text.js";
import { commentsBefore } from "../../compiler/syntax/comments.js";
import { Token } from "../../compiler/syntax/tokens.js";
import { type SyntaxTree, tokenNode } from "../../compiler/syntax/tree.js";
import { bodyIn } from "../text/declarations.js";
import { type Extent, extentOf, touches } from "../text/places.js";
import { kindOf, textOf, tokenAt } from "../text/tokens.js";
import { BUILT_IN_TYPES, PSEUDO_OPTIONS } from "./built-ins.js";
import { definitionsIn } from "./mentions.js";
import { importAt } from "./navigation.js";
import { detailOf } from "./outline.js";
import { mentionAt, type View } from "./view.js";

export interface Hover extends Extent {
  readonly markdown: string;
}

export function hoverAt(view: View, offset: number): Hover | undefined {
  const { file } = view;
  const tree = file.tree as SyntaxTree;
  const mention = mentionAt(view, offset);
  if (mention) return { start: mention.start, end: mention.end, markdown: describe(mention.target, file) };
  const imported = importAt(view, offset);
  if (imported?.file && imported.node)
    return { ...extentOf(tree, imported.node.path), markdown: describeFile(imported.file) };
  for (const field of definitionsIn(file)) {
    const number = field.kind === "field" && field.node && extentOf(tree, tokenNode(field.node.numberToken));
    if (number && touches(number, offset)) return { ...number, markdown: describeTag(field) };
  }
  const word = tokenAt(view.tree, offset, Token.Identifier);
  if (word === undefined) return undefined;
  const words = kindOf(view.tree, word + 1) === Token.Equals ? PSEUDO_OPTIONS : BUILT_IN_TYPES;
  const markdown = words.get(textOf(view.tree, word));
  return markdown === undefined ? undefined : { ...extentOf(view.tree, tokenNode(word)), markdown };
}

export function isDeprecated({ options }: Definition): boolean {
  return getBoolean(options, "deprecated") === true;
}

/** Its declaration in a line, its comments, and where it is if that is not `from`. */
export function describe(definition: Definition, from?: File): string {
  return paragraphs(
    codeBlock(signatureOf(definition)),
    isDeprecated(definition) ? "**Deprecated.**" : "",
    documentationOf(definition),
    definition.file === from ? "" : `From \`${definition.file.path}\``,
  );
}

export function documentationOf(definition: Definition): string {
  const { node, file } = definition;
  const tree = file.tree as SyntaxTree;
  const trailing = node && commentsBefore(tree, (bodyIn(node)?.first ?? node.last) + 1).trailing;
  return paragraphs(
    prose(leadingCommentsOf(definition)),
    trailing ? prose(commentText(tree.source.text, trailing)) : "",
  );
}

function signatureOf(definition: Definition): string {
  const { fullName, node } = definition;
  const detail = node && detailOf(node);
  switch (definition.kind) {
    case "field": {
      const field = `${detail} ${fullName} = ${definition.number}`;
      return isExtension(definition) ? `extend ${definition.extendeeName} { ${field} }` : field;
    }
    case "enumValue":
      return `${definition.parent.fullName}.${definition.name} = ${detail}`;
    case "method":
      return `rpc ${fullName}${detail}`;
    default:
      return `${definition.kind} ${fullName}`;
  }
}

function describeFile(file: File): string {
  const { module } = file;
  return paragraphs(
    file.package === "" ? "" : codeBlock(`package ${file.package}`),
    prose(leadingCommentsOf(file, "package")),
    `\`${file.displayPath}\`${module ? ` in ${module.registry}/${module.owner}/${module.name}` : ""}`,
  );
}

function describeTag(field: Field): string {
  const bytes: number[] = [];
  for (let rest = field.number * 8 + wireTypeOf(field); rest > 0; rest = Math.floor(rest / 128)) {
    bytes.push((rest % 128) + (rest >= 128 ? 128 : 0));
  }
  const hex = bytes.map((byte) => byte.toString(16).padStart(2, "0")).join(" ");
  return `Field number ${field.number}. On the wire, the field starts with \`${hex}\`.`;
}

function wireTypeOf(field: Field): number {
  const { type } = field;
  if (isDelimited(field)) return 3;
  if (isPacked(field) || isMessageTyped(field) || type === FieldType.String || type === FieldType.Bytes) return 2;
  if ([FieldType.Double, FieldType.Fixed64, FieldType.Sfixed64].includes(type)) return 1;
  return [FieldType.Float, FieldType.Fixed32, FieldType.Sfixed32].includes(type) ? 5 : 0;
}

/** Without the blank after each marker, the stars and slashes that open doc comments, and lint directives. */
function prose(comment: string): string {
  const lines = comment.replace(/^\*+/, "").split("\n");
  return lines
    .map((line) => line.replace(/^\/* ?/, ""))
    .filter((line) => !line.trimStart().startsWith("buf:lint:ignore"))
    .join("\n")
    .trim();
}

function codeBlock(code: string): string {
  return `\`\`\`proto\n${code}\n\`\`\``;
}

function paragraphs(...blocks: string[]): string {
  return blocks.filter(Boolean).join("\n\n");
}

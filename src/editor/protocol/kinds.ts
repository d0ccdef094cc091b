// The protocol's names for the kinds of things in a schema.
import { CompletionItemKind as Item, SymbolKind } from "vscode-languageserver/node";
import type { Role } from "../features/colours.js";
import type { Suggestion } from "../features/completion/suggestion.js";
import type { OutlineItem } from "../features/outline.js";

export const SYMBOL_KINDS: Readonly<Record<OutlineItem["kind"], SymbolKind>> = {
  message: SymbolKind.Class,
  field: SymbolKind.Field,
  extension: SymbolKind.Field,
  oneof: SymbolKind.Object,
  enum: SymbolKind.Enum,
  enumValue: SymbolKind.EnumMember,
  service: SymbolKind.Interface,
  method: SymbolKind.Method,
};

export const ITEM_KINDS: Readonly<Record<Suggestion["role"], Item>> = {
  message: Item.Class,
  field: Item.Field,
  extension: Item.Property,
  oneof: Item.Field,
  enum: Item.Enum,
  enumValue: Item.EnumMember,
  service: Item.Interface,
  method: Item.Method,
  package: Item.Module,
  scalar: Item.TypeParameter,
  keyword: Item.Keyword,
  string: Item.Text,
  number: Item.Value,
  comment: Item.Text,
  value: Item.Value,
  file: Item.File,
  folder: Item.Folder,
};

export const TOKEN_TYPES: Readonly<Record<Role, string>> = {
  message: "struct",
  field: "property",
  extension: "decorator",
  oneof: "variable",
  enum: "enum",
  enumValue: "enumMember",
  service: "interface",
  method: "method",
  package: "namespace",
  scalar: "type",
  keyword: "keyword",
  string: "string",
  number: "number",
  comment: "comment",
};

export const TOKEN_LEGEND = {
  tokenTypes: Object.values(TOKEN_TYPES),
  tokenModifiers: ["declaration", "deprecated", "defaultLibrary"],
};

// Requests about all of a file: its outline, colours, folds and links.
import {
  type DocumentLink,
  type DocumentSymbol,
  type SemanticTokens,
  SemanticTokensBuilder,
  type SymbolInformation,
  SymbolTag,
} from "vscode-languageserver/node";
import type { SourceFile } from "../../compiler/source/source-file.js";
import type { SyntaxTree } from "../../compiler/syntax/tree.js";
import { configLinks } from "../configs/shortcuts.js";
import { type Colour, coloursOf } from "../features/colours.js";
import { foldsOf } from "../features/folds.js";
import { type Link, linksOf } from "../features/links.js";
import { detailOf, isMarkedDeprecated, type OutlineItem, outlineOf } from "../features/outline.js";
import { extentOf, rangeOf } from "../text/places.js";
import { type Context, focused, uriOf } from "./context.js";
import { SYMBOL_KINDS, TOKEN_LEGEND, TOKEN_TYPES } from "./kinds.js";

export function answerStructure(context: Context): void {
  const { connection, client } = context;
  connection.onDocumentSymbol(
    focused(context, ({ view: { file } }, { textDocument: { uri } }) => {
      const tree = file.tree as SyntaxTree;
      const symbols = outlineOf(tree).map((item) => symbolOf(tree, item));
      const showsTrees = client.textDocument?.documentSymbol?.hierarchicalDocumentSymbolSupport;
      return showsTrees ? symbols : flattened(symbols, uri, file.package);
    }),
  );
  connection.languages.semanticTokens.on(focused(context, ({ view }) => tokensOf(view.tree.source, coloursOf(view))));
  connection.onFoldingRanges(focused(context, ({ view }) => foldsOf(view.tree)));
  connection.onDocumentLinks(
    focused(
      context,
      ({ view, onDisk }) =>
        linksOf(view).map((link) => linkOf(view.tree.source, link, (path) => uriOf(context, onDisk(path)))),
      (source) => configLinks(source).map((link) => linkOf(source, link, String)),
    ),
  );
}

function symbolOf(tree: SyntaxTree, { name, kind, node, nameAt, children }: OutlineItem): DocumentSymbol {
  return {
    name,
    kind: SYMBOL_KINDS[kind],
    detail: detailOf(node),
    tags: isMarkedDeprecated(node) ? [SymbolTag.Deprecated] : undefined,
    range: rangeOf(tree.source, extentOf(tree, node)),
    selectionRange: rangeOf(tree.source, nameAt),
    children: children.map((child) => symbolOf(tree, child)),
  };
}

function flattened(symbols: readonly DocumentSymbol[], uri: string, containerName: string): SymbolInformation[] {
  return symbols.flatMap(({ name, kind, tags, range, children = [] }) => [
    { name, kind, tags, containerName, location: { uri, range } },
    ...flattened(children, uri, containerName === "" ? name : `${containerName}.${name}`),
  ]);
}

/** Not every editor takes a token of several lines, so a comment has one on each. */
function tokensOf(source: SourceFile, colours: readonly Colour[]): SemanticTokens {
  const builder = new SemanticTokensBuilder();
  for (const colour of colours) {
    const type = TOKEN_LEGEND.tokenTypes.indexOf(TOKEN_TYPES[colour.role]);
    const modifiers = (colour.isDeclaration ? 1 : 0) | (colour.isDeprecated ? 2 : 0) | (colour.isBuiltIn ? 4 : 0);
    const { start, end } = rangeOf(source, colour);
    for (let { line } = start; line <= end.line; line++) {
      const from = line === start.line ? start.character : 0;
      const to = line === end.line ? end.character : source.lineText(line + 1).length;
      if (to > from) builder.push(line, from, to - from, type, modifiers);
    }
  }
  return builder.build();
}

function linkOf(source: SourceFile, link: Link, uriOfImport: (path: string) => string): DocumentLink {
  return { range: rangeOf(source, link), target: "url" in link ? link.url : uriOfImport(link.importPath) };
}

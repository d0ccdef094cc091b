import type { SyntaxTree } from "../../compiler/syntax/tree.js";
import { type Extent, extentOf } from "../text/places.js";
import { commentsIn } from "../text/tokens.js";
import type { View } from "./view.js";

export type Link = Extent & ({ readonly importPath: string } | { readonly url: string });

/** It stops before the punctuation of a sentence, and before the brackets of Markdown. */
const ADDRESS = /https?:\/\/[^\s<>"'`()[\]]*[^\s<>"'`()[\].,;:!?*]/g;

export function linksOf({ tree, file }: View): Link[] {
  const imports = file.imports.flatMap(({ file: imported, node }) =>
    imported && node ? { ...extentOf(file.tree as SyntaxTree, node.path), importPath: imported.path } : [],
  );
  return [...imports, ...commentsIn(tree).flatMap((comment) => addressesIn(tree.source.text, comment))];
}

export function addressesIn(text: string, { start, end }: Extent): Link[] {
  return Array.from(text.slice(start, end).replace(/\*\/$/, "").matchAll(ADDRESS), ({ 0: url, index }) => ({
    start: start + index,
    end: start + index + url.length,
    url,
  }));
}

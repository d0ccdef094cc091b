import { CompileFailure } from "../../compiler/source/compile-failure.js";
import type { Diagnostic } from "../../compiler/source/diagnostic.js";
import { SourceFile } from "../../compiler/source/source-file.js";
import { parse } from "../../compiler/syntax/parse.js";
import type { SyntaxTree } from "../../compiler/syntax/tree.js";
import { Failure } from "../../system/failure.js";
import { editedBytes } from "../fix/apply-edits.js";
import { formatBytes } from "../format/formatted-file.js";
import type { FormatTarget } from "../format/targets.js";
import { deprecationEdits } from "./edits.js";
import { type Deprecatable, elementsUnder } from "./elements.js";

export interface Rewritten {
  readonly path: string;
  readonly asRead: Uint8Array;
  readonly content: Buffer;
}

/** The files that change when all are formatted, with what the prefixes name marked as deprecated. */
export function deprecate(
  targets: readonly FormatTarget[],
  prefixes: readonly string[],
  warn: (message: string) => void,
): Rewritten[] {
  const unmatched = new Set(prefixes);
  const changed: Rewritten[] = [];
  const errors: Diagnostic[] = [];
  for (const { displayPath: path, isSpared, indent, read } of targets) {
    const asRead = read();
    const { tree, diagnostics } = parse(new SourceFile(path, asRead));
    errors.push(...diagnostics);
    if (errors.length > 0) continue;
    for (const prefix of unmatched) if (elementsUnder(tree, [prefix]).length > 0) unmatched.delete(prefix);
    const content = isSpared ? edited(tree, elementsUnder(tree, prefixes), indent) : rewrite(tree, prefixes, indent);
    if (!content.equals(asRead)) changed.push({ path, asRead, content });
  }
  if (errors.length > 0) throw new CompileFailure(errors);
  if (unmatched.size > 0) {
    const names = [...unmatched].map((prefix) => JSON.stringify(prefix)).join(" or ");
    const message = `nothing is named ${names}; a prefix is a full name, or whole parts at its start`;
    if (prefixes.every((prefix) => unmatched.has(prefix))) throw new Failure(message);
    warn(message);
  }
  return changed;
}

/** A file's own option is set after formatting, since buf puts it above the others, where sorting would not. */
function rewrite(tree: SyntaxTree, prefixes: readonly string[], indent: string): Buffer {
  const { displayPath } = tree.source;
  const elements = elementsUnder(tree, prefixes);
  const inner = elements.filter(({ kind }) => kind !== "package");
  const { content } = formatBytes(displayPath, edited(tree, inner, indent), indent);
  if (inner.length === elements.length) return content;
  const formatted = parse(new SourceFile(displayPath, content)).tree;
  const header = formatted.declarations.filter((node) => node.kind === "package");
  return edited(formatted, header, indent);
}

function edited(tree: SyntaxTree, elements: readonly Deprecatable[], indent: string): Buffer {
  return Buffer.from(editedBytes(tree.source, deprecationEdits(tree, elements, indent)));
}

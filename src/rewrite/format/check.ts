import type { FormatCheck } from "../../check/check.js";
import { type Diagnostic, FORMAT } from "../../compiler/source/diagnostic.js";
import type { SourceFile, Span } from "../../compiler/source/source-file.js";
import type { SyntaxTree } from "../../compiler/syntax/tree.js";
import type { SelectedInput } from "../../engine/inputs.js";
import { type TaskKind, taskOf } from "../../engine/task.js";
import { joinPath } from "../../system/paths.js";
import { formatTree } from "./format.js";
import { indentOf } from "./indent.js";
import { sparedFromFormat } from "./spared.js";

/**
 * The span of the first line that formatting would change, as JSON. Empty when there is none, or a syntax error.
 * Its setting is the indent.
 */
export const FORMAT_CHECK_TASK: TaskKind<string, string> = {
  name: "format-check",
  reads: "syntax",
  start:
    (indent) =>
    ({ tree, syntaxErrors }) => {
      const span = syntaxErrors.length === 0 ? firstUnformattedLine(tree, indent) : undefined;
      return span ? JSON.stringify(span) : "";
    },
};

export const FORMAT_CHECK: FormatCheck = {
  taskFor: (workspace) => taskOf(FORMAT_CHECK_TASK, indentOf(workspace)),
  findings: formatFindings,
};

/** `values` are those of the task. An image's files have no text to judge, and so no value. */
export async function formatFindings(
  { workspace, targets, compilation }: SelectedInput,
  values: ReadonlyMap<string, string>,
  withSources: boolean,
): Promise<Diagnostic[]> {
  const isSpared = await sparedFromFormat(workspace);
  const spared = new Set(targets.flatMap(({ root, path }) => (isSpared(joinPath(root, path)) ? path : [])));
  return [...values]
    .filter(([path, span]) => span !== "" && !spared.has(path))
    .map(([path, span]) => ({
      type: FORMAT,
      message: 'The file is not formatted; "strop format -w" rewrites it.',
      hint: 'This is the first line that differs. "strop format -d" shows them all.',
      span: JSON.parse(span),
      ...compilation.originOf(path, withSources),
    }));
}

function firstUnformattedLine(tree: SyntaxTree, indent: string): Span | undefined {
  const { source } = tree;
  const formatted = formatTree(tree, indent);
  // Formatting also rewrites a file as UTF-8 without a byte-order mark.
  const isReencoded = source.saved.hasByteOrderMark || source.saved.encoding.startsWith("utf-16");
  if (formatted === source.text && !isReencoded) return undefined;
  return firstDifferingLine(source, isReencoded ? "" : formatted);
}

function firstDifferingLine(source: SourceFile, formatted: string): Span {
  const { text } = source;
  let offset = 0;
  while (offset < text.length - 1 && text[offset] === formatted[offset]) offset++;
  const start = offset === 0 ? 0 : text.lastIndexOf("\n", offset - 1) + 1;
  return source.span(start, start + source.lineText(source.lineIndex(offset) + 1).length);
}

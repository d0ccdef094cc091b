import { Edition, editionName } from "../../compiler/schema/descriptor-enums.js";
import type { File } from "../../compiler/schema/model.js";
import { sourcePathOf } from "../../compiler/schema/source-paths.js";
import { FileTag } from "../../compiler/schema/tags.js";
import { SourceFile } from "../../compiler/source/source-file.js";
import { parse } from "../../compiler/syntax/parse.js";
import { formatTree } from "../format/format.js";
import type { PrintContext } from "./context.js";
import { definitionsOf } from "./definitions.js";
import { optionStatements } from "./options.js";
import { printStatements, type Statement } from "./statements.js";
import { quoted } from "./values.js";

/** In the formatter's style, except that imports keep their order, which is part of the descriptor. */
export function printFile(context: PrintContext, indent: string): string {
  const { file } = context;
  for (const [{ kind }, fields] of file.unknownFields ?? []) {
    for (const field of fields) context.leaveOut(field, `the descriptor of a ${kind}`);
  }
  // These come first, since they find out which imports are missing.
  const content = [...optionStatements(context, file), ...definitionsOf(context, file)];
  const text = printStatements([...syntaxOf(context), ...packageOf(context), ...importsOf(context), ...content]);
  const { tree, diagnostics } = parse(new SourceFile(file.path, text));
  // A descriptor can hold what the language cannot say. Compiling the text reports that.
  return diagnostics.length > 0 ? text : formatTree(tree, indent, { keepsImportOrder: true });
}

function syntaxOf(context: PrintContext): Statement[] {
  const { edition, isSyntaxSpecified } = context.file;
  if (edition === Edition.Proto2 && !isSyntaxSpecified) return [];
  const name = editionName(edition);
  const text = edition > Edition.Proto3 ? `edition = "${name.replace("edition ", "")}"` : `syntax = "${name}"`;
  const [location] = [FileTag.Syntax, FileTag.Edition].flatMap((tag) => context.locations([tag]));
  return [{ kind: "syntax", text, location }];
}

function packageOf(context: PrintContext): Statement[] {
  const [location] = context.locations([FileTag.Package]);
  return context.file.package === "" ? [] : [{ kind: "package", text: `package ${context.file.package}`, location }];
}

function importsOf(context: PrintContext): Statement[] {
  const declared = context.file.imports.map((entry) => ({
    kind: "import",
    text: `import ${entry.modifier ?? ""} ${quoted(entry.path)}`,
    location: context.locations(sourcePathOf(context.file, entry))[0],
  }));
  const paths = [...context.undeclaredImports].map(({ path }: File) => path).sort();
  return [
    ...declared,
    ...paths.map((path) => ({ kind: "import", text: `import ${quoted(path)}`, location: undefined })),
  ];
}

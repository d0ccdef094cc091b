import { indentOf } from "../../rewrite/format/indent.js";
import { isBuiltIn, type PrintedFile, printSources } from "../../rewrite/print/print.js";
import type { ImageReference } from "../../workspace/input/reference.js";
import { imageWorkspace, readImage } from "../../workspace/open/image.js";
import type { LoadOptions } from "../../workspace/open/workspace.js";

/** An image's files as source. A well-known type is left out if it is imported, and is the built-in one. */
export async function exportedSources(
  image: ImageReference,
  { excludeImports, all }: { readonly excludeImports: boolean; readonly all: boolean },
  options: LoadOptions,
): Promise<PrintedFile[]> {
  const warn = (message: string): void => options.warn?.(message);
  if (all) warn("an image holds no documentation or licence for --all to write");
  const schema = await readImage(image, options);
  // A descriptor set does not mark its imports.
  const imported = new Set(schema.files.flatMap(({ imports }) => imports.map(({ file }) => file)));
  const wanted = schema.files.filter(
    (file) => !(file.isImport && excludeImports) && !(imported.has(file) && isBuiltIn(file)),
  );
  return printSources(schema, wanted, { indent: indentOf(await imageWorkspace(options)), warn });
}

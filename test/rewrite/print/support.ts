import { decodeImage } from "../../../src/image/decode/decode.js";
import { encodeImage } from "../../../src/image/encode.js";
import { isBuiltIn, printSources } from "../../../src/rewrite/print/print.js";
import { compileFiles } from "../../support/compile.js";

/** The source of an image's files, by path. */
export function printImage(image: Uint8Array) {
  const schema = decodeImage(image);
  const warnings = [];
  const wanted = schema.files.filter((file) => !(file.isImport && isBuiltIn(file)));
  const printed = printSources(schema, wanted, { indent: "  ", warn: (message) => warnings.push(message) });
  return { files: Object.fromEntries(printed.map(({ path, content }) => [path, content])), warnings };
}

const descriptorsOf = ({ files }) =>
  files
    .map((file) => encodeImage({ files: [file] }, { asFileDescriptorSet: true, excludeSourceInfo: true }))
    .map((bytes) => Buffer.from(bytes).toString("latin1"))
    .sort();

/** Throws unless the source printed from a schema's image compiles, without a warning, to the same descriptors. */
export function roundTrip(schema, options = {}) {
  const { files, warnings } = printImage(encodeImage(schema, options));
  if (warnings.length > 0) throw new Error(warnings.join("\n"));
  const again = compileFiles(files);
  if (String(descriptorsOf(again.schema)) !== String(descriptorsOf(schema))) throw new Error("the descriptors differ");
  return files;
}

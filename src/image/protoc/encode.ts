import { isInMapEntry } from "../../compiler/schema/fields.js";
import type { Field, File } from "../../compiler/schema/model.js";
import { pseudoOption } from "../../compiler/schema/parts.js";
import { FileTag } from "../../compiler/schema/tags.js";
import { type Dialect, imagePieceEncoder } from "../encode.js";
import { SourceInfoWriter } from "../source-info.js";
import { writeLocations } from "./locations.js";
import { writeProtocOptions } from "./options.js";

export interface ProtocEncoding {
  readonly hasSourceInfo: boolean;
  readonly retainsOptions: boolean;
  /** As protoc's own generators see a file, and copy it into their code. */
  readonly omitsImpliedJsonNames?: boolean;
}

/** Encodes files one by one, with the bytes that protoc writes. Joined, the pieces are a FileDescriptorSet. */
export function protocEncoder(encoding: ProtocEncoding): (file: File) => Uint8Array {
  const { hasSourceInfo, retainsOptions, omitsImpliedJsonNames = false } = encoding;
  const dialect: Dialect = (out) => ({
    writeOptions: (tag, options) => writeProtocOptions(out, tag, options, retainsOptions),
    omitsJsonName: (field) => omitsImpliedJsonNames && hasImpliedJsonName(field),
    writeSourceInfo(file) {
      if (!file.tree) return new SourceInfoWriter(out, retainsOptions).write(FileTag.SourceInfo, file);
      const start = out.begin(FileTag.SourceInfo);
      writeLocations(out, file, file.tree, retainsOptions);
      out.end(start);
    },
  });
  return imagePieceEncoder({ asFileDescriptorSet: true, excludeSourceInfo: !hasSourceInfo }, dialect);
}

function hasImpliedJsonName(field: Field): boolean {
  const { file, node } = field;
  return file.tree !== undefined && (node === undefined || isInMapEntry(field) || !pseudoOption(node, "json_name"));
}

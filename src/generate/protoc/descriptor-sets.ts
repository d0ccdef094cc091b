import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import type { File } from "../../compiler/schema/model.js";
import { FileTag } from "../../compiler/schema/tags.js";
import { decodeImage } from "../../image/decode/decode.js";
import { joinRecords, splitRecords, type WireRecord } from "../../message/records.js";
import { attempt } from "../../system/errors.js";
import { blamedOn, Failure } from "../../system/failure.js";

/** Sets often share imports. The first copy of a file counts. */
export function decodeSets(paths: readonly string[], cwd: string): readonly File[] {
  const byName = new Map<string, WireRecord>();
  for (const [name, record] of paths.flatMap((path) => readSet(path, cwd))) {
    if (!byName.has(name)) byName.set(name, record);
  }
  try {
    return byName.size === 0 ? [] : decodeImage(joinRecords([...byName.values()])).files;
  } catch (error) {
    throw blamedOn(paths.join(", "), error);
  }
}

function readSet(path: string, cwd: string): [name: string, file: WireRecord][] {
  const bytes = attempt("read", path, () => readFileSync(resolve(cwd, path)));
  try {
    return splitRecords(bytes).map((file) => {
      const name = splitRecords(file.body).find(({ number }) => number === FileTag.Name);
      return [Buffer.from(name?.body ?? []).toString(), file];
    });
  } catch (cause) {
    throw new Failure(`${path}: it is not a descriptor set`, { cause });
  }
}

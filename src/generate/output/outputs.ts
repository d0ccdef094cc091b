import { join } from "node:path";
import { Failure } from "../../system/failure.js";
import type { GeneratedFile } from "../plugin.js";
import { insertAt } from "./insertion.js";

export interface OutputEntry {
  /** The absolute path of a folder or an archive. */
  readonly out: string;
  readonly name: string;
  readonly content: Buffer;
  readonly plugin: string;
}

/** What the plugins have generated from one input, by absolute path. */
export type Outputs = Map<string, OutputEntry>;

export function addFiles(outputs: Outputs, plugin: string, out: string, files: readonly GeneratedFile[]): void {
  for (const { name, insertionPoint, content } of files) {
    const path = join(out, name);
    const earlier = outputs.get(path);
    if (insertionPoint === "") {
      if (earlier) throw new Failure(`it generated "${name}", and so did the plugin ${earlier.plugin}`);
      outputs.set(path, { out, name, content, plugin });
      continue;
    }
    if (earlier?.out !== out) {
      throw new Failure(`it inserts into "${name}", which no earlier plugin with the same "out" generated`);
    }
    const inserted = insertAt(earlier.content, insertionPoint, content);
    if (!inserted) throw new Failure(`"${name}" has no insertion point "${insertionPoint}"`);
    outputs.set(path, { ...earlier, content: inserted });
  }
}

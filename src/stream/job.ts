import { type ImageOptions, imagePieceEncoder } from "../image/encode.js";
import type { File } from "../schema/model.js";

/** What to make of each compiled file, as data that can be sent to a thread. */
export type Job = { readonly kind: "compile" } | { readonly kind: "image"; readonly options: ImageOptions };

export interface JobValues {
  readonly compile: undefined;
  readonly image: Uint8Array;
}

/** All that is kept of a compiled file. */
export interface FileResult<Value = unknown> {
  readonly path: string;
  readonly imports: readonly string[];
  /** From `claimsOf`, one on a line. */
  readonly claims: string;
  readonly value: Value;
}

export function workOf(job: Job): (file: File) => unknown {
  return job.kind === "image" ? imagePieceEncoder(job.options) : () => undefined;
}

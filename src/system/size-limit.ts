import type { Environment } from "./environment.js";
import { Failure } from "./failure.js";

const VARIABLE = "STROP_MAX_INPUT_MB";
const DEFAULT_MEGABYTES = 2000;

/** How much of an input may be held before all of it is known to be within the limit. */
export const UNPROVEN_BYTES = 32e6;

/** Counts the bytes of an input as they appear, so that a small download cannot unpack into all of memory. */
export class SizeLimit {
  readonly bytes: number;
  readonly #name: string;
  #counted = 0;

  constructor(name: string, env: Environment = process.env) {
    const megabytes = Number(env[VARIABLE] || DEFAULT_MEGABYTES);
    if (!Number.isInteger(megabytes) || megabytes < 1)
      throw new Failure(`${VARIABLE} must be a whole number, 1 or more`);
    this.bytes = megabytes * 1e6;
    this.#name = name;
  }

  count(bytes: number): void {
    this.#counted += bytes;
    if (this.#counted <= this.bytes) return;
    throw new Failure(`${this.#name}: it holds more than ${this.bytes / 1e6} MB; set ${VARIABLE} to allow more`);
  }
}

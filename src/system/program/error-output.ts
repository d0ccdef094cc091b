const MAX_BYTES = 10e6;

/** Collects what a program prints on standard error. Of too much it keeps the end, where the cause of a failure is. */
export class ErrorOutput {
  #chunks: Uint8Array[] = [];
  #held = 0;
  #total = 0;

  add(chunk: Uint8Array): void {
    this.#chunks.push(chunk);
    this.#held += chunk.length;
    this.#total += chunk.length;
    if (this.#held < 2 * MAX_BYTES) return;
    this.#chunks = [this.#end()];
    this.#held = MAX_BYTES;
  }

  text(): string {
    const leftOut = this.#total - MAX_BYTES;
    return (leftOut > 0 ? `[${leftOut} earlier bytes are left out]\n` : "") + this.#end().toString();
  }

  #end(): Buffer {
    return Buffer.concat(this.#chunks).subarray(-MAX_BYTES);
  }
}

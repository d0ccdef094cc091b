export type Chunks = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

/** Takes exact numbers of bytes from pieces of any size. */
export class ChunkReader {
  readonly #source: AsyncGenerator<Uint8Array>;
  #ahead: Buffer = Buffer.alloc(0);

  constructor(chunks: Chunks) {
    this.#source = (async function* () {
      yield* chunks;
    })();
  }

  /** Gives fewer bytes only at the end. */
  async peek(count: number): Promise<Buffer> {
    while (this.#ahead.length < count) {
      const { done, value } = await this.#source.next();
      if (done) break;
      this.#ahead = Buffer.concat([this.#ahead, value]);
    }
    return this.#ahead.subarray(0, count);
  }

  async take(count: number): Promise<Buffer> {
    const bytes = await this.peek(count);
    if (bytes.length < count) throw new Error("it stops too soon");
    this.#ahead = this.#ahead.subarray(count);
    return bytes;
  }

  async *rest(): AsyncGenerator<Uint8Array> {
    yield this.#ahead;
    yield* this.#source;
  }

  /** Does not wait, since the source may be in the middle of a read that never ends. */
  close(): void {
    this.#source.return(undefined).catch(() => {});
  }
}

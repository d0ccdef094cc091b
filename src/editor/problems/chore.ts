/** Work that is asked for more often than it can be done. Runs never overlap, and requests in between are one. */
export class Chore {
  readonly #work: () => Promise<void>;
  #timer: NodeJS.Timeout | undefined;
  #running: Promise<void> = Promise.resolve();
  #waiting: Promise<void> | undefined;

  /** `work` must not fail. */
  constructor(work: () => Promise<void>) {
    this.#work = work;
  }

  /** Asking again starts the wait anew. */
  after(milliseconds: number): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => void this.now(), milliseconds).unref();
  }

  /** Settles after a run that starts no sooner than this call. */
  now(): Promise<void> {
    clearTimeout(this.#timer);
    this.#waiting ??= this.#running.then(() => {
      this.#waiting = undefined;
      return this.#work();
    });
    this.#running = this.#waiting;
    return this.#waiting;
  }
}

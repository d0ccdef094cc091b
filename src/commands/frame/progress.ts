import type { Host, OutputStream } from "./host.js";
import { takesEscapes } from "./terminal.js";

const QUIET_MILLISECONDS = 1000;
const REDRAW_MILLISECONDS = 100;
const ERASE_LINE = "\r\x1b[K";

/** A status line on a terminal's standard error, which appears once a run has lasted a second. */
export class ProgressLine {
  readonly #stream: OutputStream;
  #nextDraw: number;
  #visible = false;

  constructor({ stderr, env }: Host) {
    this.#stream = stderr;
    this.#nextDraw = takesEscapes(stderr, env) ? Date.now() + QUIET_MILLISECONDS : Number.POSITIVE_INFINITY;
  }

  /** Without counts it announces a step that will not report again, so it is drawn even just after another. */
  show(activity: string, done?: number, total?: number): void {
    const now = Date.now();
    const counted = total !== undefined;
    if (now < this.#nextDraw && (counted || !this.#visible)) return;
    const text = counted ? `${activity} ${done}/${total}` : activity;
    this.#stream.write(ERASE_LINE + text.slice(0, (this.#stream.terminal?.columns ?? 0) - 1));
    this.#nextDraw = now + REDRAW_MILLISECONDS;
    this.#visible = true;
  }

  clear(): void {
    if (this.#visible) this.#stream.write(ERASE_LINE);
    this.#visible = false;
  }

  /** The same stream, but the line is erased before anything is written to it. */
  around(stream: OutputStream): OutputStream {
    return {
      ...stream,
      write: (data) => {
        this.clear();
        stream.write(data);
      },
    };
  }
}

// The whole system that a Wasm plugin sees: arguments, three streams, clocks and random numbers (WASI preview 1).
// Node's own WASI is experimental, says so on standard error, and does not promise to confine a module.

export interface Guest {
  readonly args: readonly string[];
  readonly input: Uint8Array;
  memory(): ArrayBuffer;
  write(stream: number, bytes: Uint8Array): void;
  exit(code: number): never;
}

/** Takes the 32-bit arguments as unsigned numbers, and gives an error number. */
export type SystemCall = (...args: number[]) => number;

/** Its text is sent to a thread, so it can use nothing from outside itself but globals. */
export function systemCalls(guest: Guest): Record<string, SystemCall> {
  const [OK, BAD_DESCRIPTOR, INVALID, NOT_SEEKABLE] = [0, 8, 28, 70];
  const [STDIN, STDOUT, STDERR] = [0, 1, 2];
  const [SUBSCRIPTION_SIZE, EVENT_SIZE, CLOCK_EVENT, ABSOLUTE_TIME] = [48, 32, 0, 1];
  const READ_AND_WRITE_RIGHTS = 0x42n;
  const args = guest.args.map((arg) => Buffer.from(`${arg}\0`));
  let unread = guest.input;

  // Memory is replaced when it grows, so no view is kept.
  const view = (): DataView => new DataView(guest.memory());
  const bytes = (at: number, length: number): Uint8Array => new Uint8Array(guest.memory(), at, length);
  const now = (clock: number): bigint => (clock === 0 ? BigInt(Date.now()) * 1_000_000n : process.hrtime.bigint());
  const sum = (parts: readonly Uint8Array[]): number => parts.reduce((total, { length }) => total + length, 0);
  function store(at: number, value: number | bigint): number {
    if (typeof value === "bigint") view().setBigUint64(at, value, true);
    else view().setUint32(at, value, true);
    return OK;
  }
  function buffers(at: number, count: number): Uint8Array[] {
    const word = (index: number): number => view().getUint32(at + 4 * index, true);
    return Array.from({ length: count }, (_, index) => bytes(word(2 * index), word(2 * index + 1)));
  }
  /** A stream is always ready, so only a clock has to be waited for. */
  function nanosecondsUntil(subscription: number): number {
    if (view().getUint8(subscription + 8) !== CLOCK_EVENT) return 0;
    const isAbsolute = view().getUint16(subscription + 40, true) & ABSOLUTE_TIME;
    const start = isAbsolute ? now(view().getUint32(subscription + 16, true)) : 0n;
    return Math.max(0, Number(view().getBigUint64(subscription + 24, true) - start));
  }

  return {
    args_sizes_get: (countAt, sizeAt) => store(countAt, args.length) || store(sizeAt, sum(args)),
    args_get(pointersAt, textAt) {
      for (const [index, arg] of args.entries()) {
        const at = textAt + sum(args.slice(0, index));
        store(pointersAt + 4 * index, at);
        bytes(at, arg.length).set(arg);
      }
      return OK;
    },
    environ_sizes_get: (countAt, sizeAt) => store(countAt, 0) || store(sizeAt, 0),
    environ_get: () => OK,
    clock_res_get: (_clock, at) => store(at, 1000n),
    clock_time_get: (clock, _precision, at) => store(at, now(clock)),
    random_get(at, length) {
      const MOST_AT_ONCE = 65_536;
      for (let done = 0; done < length; done += MOST_AT_ONCE) {
        crypto.getRandomValues(bytes(at + done, Math.min(MOST_AT_ONCE, length - done)));
      }
      return OK;
    },
    fd_read(stream, at, count, sizeAt) {
      if (stream !== STDIN) return BAD_DESCRIPTOR;
      const before = unread.length;
      for (const buffer of buffers(at, count)) {
        buffer.set(unread.subarray(0, buffer.length));
        unread = unread.subarray(buffer.length);
      }
      return store(sizeAt, before - unread.length);
    },
    fd_write(stream, at, count, sizeAt) {
      if (stream !== STDOUT && stream !== STDERR) return BAD_DESCRIPTOR;
      const parts = buffers(at, count);
      for (const part of parts) guest.write(stream, part.slice());
      return store(sizeAt, sum(parts));
    },
    fd_fdstat_get(stream, at) {
      if (stream > STDERR) return BAD_DESCRIPTOR;
      bytes(at, 24).fill(0);
      return store(at + 8, READ_AND_WRITE_RIGHTS);
    },
    fd_filestat_get(stream, at) {
      if (stream > STDERR) return BAD_DESCRIPTOR;
      bytes(at, 64).fill(0);
      return OK;
    },
    fd_fdstat_set_flags: (stream) => (stream > STDERR ? BAD_DESCRIPTOR : OK),
    fd_close: (stream) => (stream > STDERR ? BAD_DESCRIPTOR : OK),
    fd_seek: (stream) => (stream > STDERR ? BAD_DESCRIPTOR : NOT_SEEKABLE),
    poll_oneoff(subscriptionsAt, eventsAt, count, countAt) {
      if (count === 0) return INVALID;
      const subscriptions = Array.from({ length: count }, (_, index) => subscriptionsAt + index * SUBSCRIPTION_SIZE);
      const waits = subscriptions.map(nanosecondsUntil);
      const shortest = Math.min(...waits);
      if (shortest > 0) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, shortest / 1e6);
      const due = subscriptions.filter((_, index) => waits[index] === shortest).map((at) => bytes(at, 9).slice());
      for (const [index, subscription] of due.entries()) {
        // An event repeats its subscription's user data and type.
        const event = bytes(eventsAt + index * EVENT_SIZE, EVENT_SIZE).fill(0);
        event.set(subscription.subarray(0, 8));
        event.set(subscription.subarray(8), 10);
      }
      return store(countAt, due.length);
    },
    sched_yield: () => OK,
    proc_exit: (code) => guest.exit(code),
  };
}

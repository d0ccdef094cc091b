// Processes of one plugin that each answer many requests. They are only a short cut: after anything but a clean
// answer the pool gives up, and a plain start tells what the plugin has to say.
import type { ChildProcessWithoutNullStreams as Child } from "node:child_process";
import type { Command } from "../../config/gen/gen-config.js";
import type { ProgramRun } from "../../system/program/context.js";
import { killTree, startTied } from "../../system/program/process-tree.js";
import type { ProgramOutput } from "../../system/program/run.js";
import { SizeLimit } from "../../system/size-limit.js";
import { announcedLength, HEADER_BYTES, withHeader } from "./protocol.js";

interface WarmProcess {
  readonly child: Child;
  readonly ended: Promise<undefined>;
}

export class WarmPool {
  readonly #command: Command;
  readonly #run: ProgramRun;
  readonly #all: WarmProcess[] = [];
  readonly #idle: WarmProcess[] = [];
  #hasGivenUp = false;

  constructor(command: Command, run: ProgramRun) {
    this.#command = command;
    this.#run = run;
  }

  async call(input: readonly Uint8Array[]): Promise<ProgramOutput | undefined> {
    if (this.#hasGivenUp) return undefined;
    const maxBytes = new SizeLimit("its output", this.#run.env).bytes;
    const warm = this.#idle.pop() ?? this.#start();
    const untrack = this.#run.track(() => "");
    const stdout = await Promise.race([exchange(warm.child, input, maxBytes), warm.ended]);
    untrack();
    this.#hasGivenUp ||= stdout === undefined;
    if (!stdout) return void killTree(warm.child);
    this.#idle.push(warm);
    return { stdout, stderr: "" };
  }

  /** Lets the processes save their bytecode, and end. */
  async finish(): Promise<void> {
    for (const { child } of this.#all) child.stdin.end();
    await Promise.all(this.#all.map(({ ended }) => ended));
  }

  kill(): void {
    for (const { child } of this.#all) if (child.exitCode === null) killTree(child);
  }

  #start(): WarmProcess {
    const [program, ...args] = this.#command;
    const { signal } = this.#run;
    const child = startTied(program, args, this.#run);
    const stop = (): void => killTree(child);
    signal.addEventListener("abort", stop);
    const ended = new Promise<undefined>((resolve) => {
      const end = (): void => resolve(void signal.removeEventListener("abort", stop));
      child.on("error", end).on("close", end);
    });
    child.stdin.on("error", () => {});
    child.stderr.on("data", stop);
    const warm = { child, ended };
    this.#all.push(warm);
    return warm;
  }
}

function exchange(child: Child, input: readonly Uint8Array[], maxBytes: number): Promise<Buffer | undefined> {
  return new Promise((resolve) => {
    const chunks: Buffer[] = [];
    let received = -HEADER_BYTES;
    let length: number | undefined;
    child.stdout.on("data", function receive(chunk: Buffer) {
      chunks.push(chunk);
      received += chunk.length;
      if (received < 0) return;
      length ??= announcedLength(Buffer.concat(chunks));
      if (received < length && length <= maxBytes) return;
      child.stdout.off("data", receive);
      resolve(received === length && length <= maxBytes ? Buffer.concat(chunks).subarray(HEADER_BYTES) : undefined);
    });
    child.stdin.write(withHeader(input));
  });
}

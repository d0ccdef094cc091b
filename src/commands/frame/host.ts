import type { Session } from "../../check/session.js";
import type { Environment } from "../../system/environment.js";

export interface OutputStream {
  /** Returns once the data is written, so progress shows during synchronous work. */
  write(data: string | Uint8Array): void;
  /** Whether a write has found that the reader is gone, as `head` soon is. */
  isClosed?(): boolean;
  /** Absent for a pipe or a file. */
  readonly terminal?: { readonly columns: number } | undefined;
}

/** All that a command knows of its process, so that tests can run commands in theirs. */
export interface Host {
  readonly cwd: string;
  readonly env: Environment;
  readonly stdout: OutputStream;
  readonly stderr: OutputStream;
  /** The file that this program was started from, for threads to start from too. Without it there are none. */
  readonly script?: string | undefined;
  /** Set by a watch, whose rounds build on each other. */
  readonly engineFor?: Session["engineFor"];
  /** Set by a watch, which handles Ctrl-C itself: it ends the command. */
  readonly stop?: AbortSignal | undefined;
  /** Set by a watch, which then stops handling Ctrl-C for the round. */
  readonly beforeCustomRules?: Session["beforeCustomRules"];
  readStdin(): Promise<Uint8Array>;
  /** Standard input as it arrives, until `signal` lets go of it. */
  streamStdin?(signal: AbortSignal): AsyncIterable<Uint8Array>;
  /** Reads a line from the terminal. Nothing if there is no terminal, or the user gives up. */
  ask?(prompt: string): Promise<string | undefined>;
  /** The same, without showing what is typed. */
  askSecret?(prompt: string): Promise<string | undefined>;
}

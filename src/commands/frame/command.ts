import type { Context } from "./context.js";
import type { Flags, FlagValues } from "./flags.js";

export const EXIT_OK = 0;
export const EXIT_FAILURE = 1;
/** Findings or compile errors. */
export const EXIT_FINDINGS = 100;

export interface Command<Declared extends Flags = Flags> {
  /** What help says after the summary. */
  readonly details?: string;
  /** Each as `<required>`, `[optional]` or `[many...]`. */
  readonly arguments?: readonly string[];
  /** What completion offers for an argument, in place of file names. */
  readonly choices?: readonly string[];
  readonly flags: Declared;
  /** Its arguments reach `run` as they were typed, flags included. */
  readonly readsOwnFlags?: boolean;
  /** Where a thrown `CompileFailure` is reported: standard error, except in commands whose output is a report. */
  readonly reportsTo?: "stdout";
  /** Resolves to the exit code. */
  run(args: readonly string[], flags: FlagValues<Declared>, context: Context): Promise<number>;
}

/** Types `run`'s flags from their declarations. */
export function defineCommand<Declared extends Flags>(command: Command<Declared>): Command<Declared> {
  return command;
}

/** A command or, without `load`, a group of commands. */
export interface CommandEntry {
  /** All its words, such as `config ls-lint-rules`. */
  readonly name: string;
  readonly summary: string;
  /** Left out of help and completion. */
  readonly hidden?: boolean;
  /** Printed to standard error before the command runs. */
  readonly notice?: string;
  readonly load?: () => Promise<{ readonly command: Command }>;
}

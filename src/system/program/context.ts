import type { Environment } from "../environment.js";

/** Where a program is looked for and started. */
export interface ProgramContext {
  readonly cwd: string;
  readonly env: Environment;
}

/** What the programs of one run share. */
export interface ProgramRun extends ProgramContext {
  readonly signal: AbortSignal;
  /** Starts the work once a processor is free. */
  schedule<Result>(work: () => Promise<Result>): Promise<Result>;
  /** Announces a running program by what it has printed so far, until the returned function is called. */
  track(stderr: () => string): () => void;
}

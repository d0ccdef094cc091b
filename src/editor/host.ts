// What the rest of this folder knows of the editor, and of the process that serves it.
import type { Session } from "../check/session.js";
import type { SourceFile } from "../compiler/source/source-file.js";
import { systemErrorCode } from "../system/errors.js";
import { Failure } from "../system/failure.js";
import type { Problem } from "./problems/problem.js";

/** The editor's settings, under `strop`. */
export interface Settings {
  /** Whether custom rules and check plugins load, which runs a repository's code. */
  readonly runWorkspaceCode: boolean;
  readonly breaking: boolean;
  /** The branch whose merge base is the earlier version. Empty for the default branch. */
  readonly base: string;
}

export const DEFAULT_SETTINGS: Settings = { runWorkspaceCode: false, breaking: true, base: "" };

export interface Progress {
  report(done: number, total: number): void;
  end(): void;
}

export interface EditorHost {
  readonly session: Session;
  /** The value of --config. */
  readonly config: string | undefined;
  /** The folders that are open in the editor. */
  folders(): readonly string[];
  settings(): Promise<Settings>;
  /** Replaces all that is shown for a file. */
  show(source: SourceFile, problems: readonly Problem[]): void;
  /** For what a user must not miss. The rest goes to the session's log. */
  tell(message: string): void;
  startProgress(title: string): Progress;
}

export function messageOf(error: unknown): string {
  if (!(error instanceof Error)) return `internal error: ${String(error)}`;
  const isExpected = error instanceof Failure || systemErrorCode(error) !== undefined;
  return isExpected ? error.message : `internal error: ${error.message}`;
}

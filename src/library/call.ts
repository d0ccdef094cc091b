// What every call does around its work, as the frame does for a command.

import { setMaxListeners } from "node:events";
import { spanOf } from "../check/report/place.js";
import { engineOptions, openOptions, type Session } from "../check/session.js";
import { orderReport } from "../compiler/findings/report.js";
import { CompileFailure } from "../compiler/source/compile-failure.js";
import { type Diagnostic as Found, isWarning, severityOf } from "../compiler/source/diagnostic.js";
import type { BuildOptions } from "../engine/inputs.js";
import { Failure } from "../system/failure.js";
import { namingOptions } from "./options.js";
import type { Diagnostic, Options, Result } from "./types.js";

/** Marks the options of a call on an open workspace, with what that keeps from call to call. */
export const HANDLE = Symbol();

/** Options whose `cwd` is absolute. */
export type Settled<Given extends Options> = Given & {
  readonly cwd: string;
  readonly [HANDLE]?: Pick<BuildOptions, "engineFor" | "unsaved">;
};

export interface Call {
  readonly session: Session;
  readonly loadOptions: BuildOptions & { readonly disableSymlinks: boolean };
}

/** `work` resolves to the findings. Compile errors take their place. */
export async function runCall(
  options: Settled<Options>,
  work: (call: Call) => Promise<readonly Found[]>,
): Promise<Result> {
  const { cwd, signal, paths, excludePaths, disableSymlinks = false } = options;
  signal?.throwIfAborted();
  const warnings = new Set<string>();
  const ended = new AbortController();
  // Each download and each running program listens.
  setMaxListeners(0, ended.signal);
  const abort = (): void => ended.abort(signal?.reason);
  // Without a `script` no thread starts, which leaves the caller's cores to the caller.
  const session: Session = {
    cwd,
    env: options.env ?? process.env,
    offline: options.offline ?? false,
    noCache: !options.cache,
    engineFor: options[HANDLE]?.engineFor,
    signal: ended.signal,
    log: { warn: (message) => void warnings.add(namingOptions(message)), debug: () => {} },
    progress: () => signal?.throwIfAborted(),
  };
  const config = configText(options.config);
  const loadOptions = {
    ...openOptions({ disableSymlinks }, session),
    ...engineOptions(session),
    unsaved: options[HANDLE]?.unsaved,
    disableSymlinks,
    config,
    paths,
    excludePaths,
  };

  let found: readonly Found[];
  signal?.addEventListener("abort", abort);
  try {
    found = await work({ session, loadOptions });
  } catch (error) {
    signal?.throwIfAborted();
    if (error instanceof Failure) error.message = namingOptions(error.message);
    if (!(error instanceof CompileFailure)) throw error;
    found = error.diagnostics;
  } finally {
    signal?.removeEventListener("abort", abort);
    ended.abort();
  }
  signal?.throwIfAborted();
  return { ok: found.every(isWarning), diagnostics: orderReport(found).map(plainDiagnostic), warnings: [...warnings] };
}

export function configText(config: Options["config"]): string | undefined {
  return typeof config === "object" ? JSON.stringify(config) : config;
}

function plainDiagnostic(found: Found): Diagnostic {
  const { type, message, path, hint, plugin, policy } = found;
  const { startLine, startColumn, endLine, endColumn } = spanOf(found);
  return {
    type,
    severity: severityOf(found),
    message,
    ...(path !== undefined && { path }),
    startLine,
    startColumn,
    endLine,
    endColumn,
    ...(hint !== undefined && { hint: namingOptions(hint) }),
    ...(plugin !== undefined && { plugin }),
    ...(policy !== undefined && { policy }),
  };
}

import { Engine, type EngineOptions } from "../engine/engine.js";
import type { BuildOptions } from "../engine/inputs.js";
import { enginePool } from "../engine/pool.js";
import { cacheFolder } from "../system/cache/folder.js";
import type { Environment } from "../system/environment.js";
import type { OpenOptions } from "../system/open-options.js";

/** What an operation needs of whoever runs it: a command or a library call. */
export interface Session {
  readonly cwd: string;
  readonly env: Environment;
  readonly offline: boolean;
  readonly noCache: boolean;
  readonly signal: AbortSignal;
  /** The file to start threads from. Without it there are none. */
  readonly script?: string | undefined;
  /** Set by a caller that runs many operations, so that each builds on the last. */
  readonly engineFor?: BuildOptions["engineFor"];
  /** Set by a caller that must prepare for code which may never return. */
  readonly beforeCustomRules?: (() => Promise<void>) | undefined;
  readonly log: { warn(message: string): void; debug(message: string): void };
  /** May throw, to end the operation. */
  progress(activity: string, done?: number, total?: number): void;
  readStdin?(): Promise<Uint8Array>;
  streamStdin?(signal: AbortSignal): AsyncIterable<Uint8Array>;
}

export function openOptions({ disableSymlinks }: { readonly disableSymlinks: boolean }, session: Session): OpenOptions {
  return {
    cwd: session.cwd,
    env: session.env,
    signal: session.signal,
    offline: session.offline,
    stdin: session.readStdin && (() => stdinChunks(session)),
    warn: session.log.warn,
    disableSymlinks,
  };
}

export async function* stdinChunks(session: Session): AsyncGenerator<Uint8Array> {
  if (session.streamStdin) yield* session.streamStdin(session.signal);
  else if (session.readStdin) yield await session.readStdin();
}

export function engineOptions(session: Session): Pick<BuildOptions, "engineFor" | "signal" | "onProgress"> {
  return {
    engineFor: session.engineFor ?? (() => new Engine({ ...settingsOf(session), isShortLived: true })),
    signal: session.signal,
    onProgress: (done, total) => session.progress("Compiling", done, total),
  };
}

/** The `engineFor` of a caller that runs many operations. */
export function sessionEngines(session: EngineHost): NonNullable<Session["engineFor"]> {
  return enginePool(settingsOf(session));
}

type EngineHost = Pick<Session, "script" | "noCache" | "env" | "cwd">;

function settingsOf({ script, noCache, env, cwd }: EngineHost): EngineOptions {
  return { script, cacheFolder: noCache ? undefined : cacheFolder(env, cwd) };
}

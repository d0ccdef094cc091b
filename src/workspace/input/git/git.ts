import { basename, dirname } from "node:path";
import { addAbortSignal, type Readable } from "node:stream";
import { simpleGit } from "simple-git";
import type { Environment } from "../../../system/environment.js";
import { Failure } from "../../../system/failure.js";
import { type Redacted, withoutCredentials } from "../../../system/net/redact.js";
import { inheritedEnvironment, isNamedByCaller } from "./environment.js";

/** A repository, and how to run git on it. */
export interface Repository {
  /** What messages call it. */
  readonly name: Redacted;
  /** Set for a temporary repository, which stands for a remote one. */
  readonly isScratch?: boolean;
  /** The absolute path of its git folder, or of a `.git` file that points there. */
  readonly gitDir: string;
  /** Takes the place of its `core.worktree`, without which git does nothing. A removed submodule has lost that folder. */
  readonly workTree?: string;
  readonly cwd: string;
  readonly env: Environment;
  readonly signal: AbortSignal | undefined;
  /** Confines git to repositories on this machine. */
  readonly offline?: boolean | undefined;
  /** Each as `key=value`. They show in the process list, so secrets go in `env`. */
  readonly config: readonly string[];
}

/** git ran, and refused. */
export class GitFailure extends Failure {
  readonly reason: string;

  constructor(repository: Repository, reason: string) {
    super(`${repository.name}: ${reason}`);
    this.reason = reason;
  }
}

/** The first whose `fetch` takes `--stdin` and `--no-write-fetch-head`. */
const OLDEST_GIT = { major: 2, minor: 29 };

/** The checks that have passed or are under way, for each environment. */
const checks = new WeakMap<Environment, Map<string, Promise<void>>>();

/** Runs git and gives its output. `input` is for batch commands, and must not be empty. */
export async function gitBytes(repository: Repository, args: readonly string[], input?: string): Promise<Buffer> {
  const { env, gitDir, workTree, offline } = repository;
  await Promise.all([
    checkOnce(env, "version", () => checkVersion(repository)),
    checkOnce(env, gitDir, () => checkOwner(repository)),
  ]);
  // This also covers what git fetches of its own accord. `lacking` reads the refusal, so it must be in English.
  const confined = offline && { GIT_ALLOW_PROTOCOL: "file", LC_ALL: "C" };
  const placed = workTree ? { GIT_WORK_TREE: workTree } : undefined;
  return run(repository, { ...confined, ...placed, GIT_DIR: gitDir, GIT_NO_REPLACE_OBJECTS: "1" }, args, input);
}

function checkOnce(env: Environment, subject: string, check: () => Promise<void>): Promise<void> {
  const known = checks.get(env) ?? new Map<string, Promise<void>>();
  const outcome =
    known.get(subject) ??
    check().catch((error) => {
      known.delete(subject);
      throw error;
    });
  checks.set(env, known.set(subject, outcome));
  return outcome;
}

async function checkVersion(repository: Repository): Promise<void> {
  const printed = String(await run(repository, {}, ["--version"]));
  const [version, major, minor] = /(\d+)\.(\d+)\S*/.exec(printed) ?? [];
  if (!version || (Number(major) - OLDEST_GIT.major || Number(minor) - OLDEST_GIT.minor) >= 0) return;
  const needed = `${OLDEST_GIT.major}.${OLDEST_GIT.minor}`;
  throw new Failure(`${repository.name}: reading it needs git ${needed} or later, and this is git ${version}`);
}

/** A repository's settings can run programs. git applies `safe.directory` only to one that it finds by itself. */
async function checkOwner(repository: Repository): Promise<void> {
  if (repository.isScratch || isNamedByCaller(repository)) return;
  // The copies of submodules are trusted with the repository that keeps them.
  const gitDir = repository.gitDir.replace(/(?<=[\\/]\.git)[\\/](worktrees[\\/].+[\\/])?modules[\\/].*/, "");
  const cwd = basename(gitDir) === ".git" ? dirname(gitDir) : gitDir;
  const seeker = { ...repository, cwd, config: ["safe.bareRepository=all"] };
  await run(seeker, {}, ["rev-parse", "--git-dir"]).catch((error) => {
    if (!(error instanceof GitFailure)) throw error;
    // No GitFailure, which callers may take for an answer. Any other refusal will come again, from the real command.
    if (error.reason.includes("safe.directory")) throw new Failure(error.message.replace(":; ", ": "));
  });
}

async function run(
  repository: Repository,
  variables: Readonly<Record<string, string>>,
  args: readonly string[],
  input?: string,
): Promise<Buffer> {
  const { signal } = repository;
  const env = { ...inheritedEnvironment(repository), ...variables };
  let output = Buffer.alloc(0);
  let refusal: string | undefined;
  const client = simpleGit({
    baseDir: repository.cwd,
    config: [...repository.config],
    abort: signal,
    // The environment is the user's own, and the settings are ours: neither comes from a repository or a reference.
    allowEnvironment: Object.keys(env),
    allowConfig: configKeys(repository),
    unsafe: { allowUnsafeConfigEnvCount: true },
    // By default it stops listening soon after the exit, which can cut long output short.
    completion: { onClose: true, onExit: false },
    input: () => input,
    errors(error, { exitCode, stdOut, stdErr }) {
      // Taken here, because `raw` would decode it, and counts an exit code without a message as success.
      if (exitCode === 0) output = Buffer.concat(stdOut.splice(0));
      else refusal = exitCode < 0 ? "git cannot be started; is it installed?" : explain(stdErr, exitCode);
      return refusal === undefined ? error : undefined;
    },
  });
  // A transport that outlives git holds these pipes open, and with them this process.
  client.outputHandler((_, stdout, stderr) => {
    for (const pipe of [stdout, stderr]) if (signal) addAbortSignal(signal, pipe as Readable).on("error", () => {});
  });
  await client.env(env).raw([...args]);
  if (refusal !== undefined) throw new GitFailure(repository, refusal);
  return output;
}

/** The output as text, without its last line break. */
export async function git(repository: Repository, args: readonly string[], input?: string): Promise<string> {
  return (await gitBytes(repository, args, input)).toString().replace(/\r?\n$/, "");
}

/** For `catch`, where git's refusal is an answer. */
export function refused(error: unknown): undefined {
  if (error instanceof GitFailure) return undefined;
  throw error;
}

/** For `catch`, where git may need the network: says what --offline keeps from being fetched. */
export function lacking({ name, offline }: Repository, what: string): (error: unknown) => never {
  return (error) => {
    if (!offline || !(error instanceof GitFailure) || !/transport '.*' not allowed/.test(error.reason)) throw error;
    throw new Failure(`${name}: the clone lacks ${what}, and --offline forbids fetching it`);
  };
}

/** The settings of the repository, or of a file in it such as `.gitmodules`. The last value of a key wins. */
export async function readConfig(repository: Repository, blob?: string): Promise<Map<string, string>> {
  const listed = await git(repository, ["config", "--null", "--list", ...(blob ? [`--blob=${blob}`] : [])]);
  return new Map(
    listed.split("\0").map((record) => {
      const [key = "", ...lines] = record.split("\n");
      return [key, lines.join("\n")];
    }),
  );
}

function configKeys({ config, env }: Repository): string[] {
  const fromEnv = Object.entries(env).flatMap(([name, key]) => (name.startsWith("GIT_CONFIG_KEY_") && key) || []);
  return [...fromEnv, ...config.map((setting) => setting.slice(0, setting.indexOf("=")))];
}

function explain(stderr: readonly Buffer[], exitCode: number): string {
  const lines = Buffer.concat(stderr)
    .toString()
    .replace(/:\/\/[^/\s]*@/g, "://")
    .replace(/https?:\/\/[^\s']*\?[^\s']*/g, withoutCredentials)
    .split(/[\r\n]+/)
    .map((line) => line.replace(/^(fatal|error): /, "").trim());
  return lines.filter((line) => line && !line.startsWith("hint:")).join("; ") || `git exited with ${exitCode}`;
}

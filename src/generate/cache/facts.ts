// What a response depends on besides its request. A plugin's own process works facts out too, so this imports little.
import { createHash } from "node:crypto";
import { lstatSync, readdirSync, readFileSync, readlinkSync, realpathSync, statSync } from "node:fs";
import type { Environment } from "../../system/environment.js";
import { systemErrorCode } from "../../system/errors.js";

/** Each kind with its subject's state right now. A subject is an absolute path, or a variable's name. */
const STATES = {
  content: contentAt,
  /** As the plugin left it. If that has changed, the plugin must write it again. */
  written: contentAt,
  place: placeAt,
  stats: (path: string) => {
    const stats = statSync(path, { throwIfNoEntry: false });
    return `${placeAt(path)} ${stats?.size} ${stats?.mtimeMs}`;
  },
  /** Windows ignores the case of names. */
  variable: (name: string, env: Environment) =>
    digest(JSON.stringify(Object.entries(env).filter(([each]) => each.toUpperCase() === name.toUpperCase()))),
  variableNames: (_: string, env: Environment) => digest(Object.keys(env).sort().join()),
} satisfies Record<string, (subject: string, env: Environment) => string>;

export type FactKind = keyof typeof STATES;
export type Fact = readonly [kind: FactKind, subject: string, state: string];

/** Of a device or a pipe, which may give something else each time. It never holds. */
const UNKNOWABLE = "unknowable";

export function factOf(kind: FactKind, subject: string, env: Environment = {}): Fact {
  try {
    return [kind, subject, STATES[kind](subject, env)];
  } catch (error) {
    return [kind, subject, systemErrorCode(error) ?? UNKNOWABLE];
  }
}

export function holds([kind, subject, state]: Fact, env: Environment): boolean {
  return state !== UNKNOWABLE && factOf(kind, subject, env)[2] === state;
}

export function digest(content: string | Uint8Array): string {
  return createHash("sha1").update(content).digest("base64");
}

function contentAt(path: string): string {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (stats === undefined) return "absent";
  if (stats.isFile()) return digest(readFileSync(path));
  if (!stats.isDirectory()) return UNKNOWABLE;
  const entries = readdirSync(path, { withFileTypes: true });
  return digest(JSON.stringify(entries.map((entry) => [entry.name, entry.isFile(), entry.isDirectory()])));
}

/** Whether something is there, of what kind, and where links lead. */
function placeAt(path: string): string {
  const stats = lstatSync(path, { throwIfNoEntry: false });
  if (stats === undefined) return "absent";
  const link = stats.isSymbolicLink() ? `${readlinkSync(path)} ${statSync(path).mode}` : "";
  return `${stats.mode} ${link} ${realpathSync.native(path)}`;
}

import { constants, openSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { factOf } from "../../cache/facts.js";
import type { Note } from "../protocol.js";

/** Their state is taken before the plugin reads them, so that an edit while it runs is not missed. */
const TAKEN_AT_ONCE = new Set<Note[0]>(["content", "place", "stats"]);

/** Appends to a file that all processes of a plugin share. It writes at once, since a plugin may end in any way. */
export class Notes {
  readonly #path: string | undefined;
  readonly #seen = new Set<string>();
  #earlierLines: ReadonlySet<string> | undefined;
  #descriptor: number | undefined;
  #isPaused = false;

  constructor(path: string | undefined) {
    this.#path = path;
  }

  add(kind: Note[0], subject: string): void {
    const path = this.#path;
    const key = `${kind} ${subject}`;
    if (path === undefined || this.#isPaused || this.#seen.has(key)) return;
    this.#seen.add(key);
    this.unobserved(() => {
      const note = kind !== "unseen" && TAKEN_AT_ONCE.has(kind) ? factOf(kind, subject) : [kind, subject];
      try {
        this.#append(path, JSON.stringify(note));
      } catch {
        // Without the file, nothing is cached.
        rmSync(path, { force: true });
      }
    });
  }

  /** For the preloaded code's own reads. */
  unobserved<Result>(work: () => Result): Result {
    const wasPaused = this.#isPaused;
    this.#isPaused = true;
    try {
      return work();
    } finally {
      this.#isPaused = wasPaused;
    }
  }

  #append(path: string, line: string): void {
    this.#earlierLines ??= new Set(readFileSync(path, "utf8").split("\n"));
    this.#descriptor ??= openSync(path, constants.O_WRONLY | constants.O_APPEND);
    if (!this.#earlierLines.has(line)) writeFileSync(this.#descriptor, `${line}\n`);
  }
}

/** Has `listener` told of each call before it is made. The function keeps its name and its properties. */
export function beforeCalls(
  owner: object,
  name: string,
  listener: (args: unknown[], isConstructed: boolean) => void,
): void {
  const members = owner as Record<string, unknown>;
  const original = members[name];
  if (typeof original !== "function") return;
  const observed = new Proxy(original, {
    apply(target, receiver, args) {
      listener(args, false);
      return Reflect.apply(target, receiver, args);
    },
    construct(target, args, newTarget) {
      listener(args, true);
      return Reflect.construct(target, args, newTarget);
    },
  });
  Reflect.set(owner, name, observed);
}

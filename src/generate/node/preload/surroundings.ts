// Notes the variables that a plugin reads, and what no fact can describe: the clock, chance, the network, the machine.
import crypto from "node:crypto";
import os from "node:os";
import { beforeCalls, type Notes } from "./notes.js";

const SAME_FOR_ONE_NODE = new Set(["arch", "endianness", "platform", "type"]);

export function observeSurroundings(notes: Notes): void {
  observeVariables(notes);
  observeClock(notes);
  const unseen: [object, readonly string[]][] = [
    [globalThis, ["fetch"]],
    [Math, ["random"]],
    [process.report, ["getReport"]],
    [crypto, Object.keys(crypto).filter((name) => /^(random|generate)/.test(name))],
    [Object.getPrototypeOf(crypto.webcrypto), ["getRandomValues", "randomUUID"]],
    [process, ["binding", "dlopen", "kill", "loadEnvFile", "cpuUsage", "memoryUsage", "getuid", "execve"]],
    [os, Object.keys(os).filter((name) => !SAME_FOR_ONE_NODE.has(name))],
  ];
  for (const [owner, names] of unseen) {
    for (const name of names) beforeCalls(owner, name, () => notes.add("unseen", name));
  }
  for (const name of ["pid", "ppid"] as const) {
    const value = process[name];
    const get = (): number => {
      // Node itself reads every property, when a module imports "node:process".
      if (!caller().includes("node:internal/")) notes.add("unseen", name);
      return value;
    };
    Object.defineProperty(process, name, { get });
  }
}

function observeVariables(notes: Notes): void {
  const noting = <Result>(name: string | symbol, result: Result): Result => {
    if (typeof name === "string") notes.add("variable", name);
    return result;
  };
  const listing = <Result>(result: Result): Result => {
    notes.add("variableNames", "");
    return result;
  };
  process.env = new Proxy(process.env, {
    get: (env, name) => noting(name, Reflect.get(env, name)),
    has: (env, name) => noting(name, Reflect.has(env, name)),
    set: (env, name, value) => Reflect.set(env, name, value),
    ownKeys: (env) => listing(Reflect.ownKeys(env)),
    getOwnPropertyDescriptor: (env, name) => listing(Reflect.getOwnPropertyDescriptor(env, name)),
  });
}

function observeClock(notes: Notes): void {
  const read = (): void => {
    // TypeScript, which many plugins print their code with, only times itself.
    if (!/[\\/]node_modules[\\/]typescript[\\/]/.test(caller())) notes.add("unseen", "the clock");
  };
  beforeCalls(Date, "now", read);
  beforeCalls(globalThis, "Date", (args, isConstructed) => (args.length === 0 || !isConstructed) && read());
  Date.prototype.constructor = Date;
  beforeCalls(Intl, "DateTimeFormat", read);
  beforeCalls(Object.getPrototypeOf(performance), "now", read);
  const { timeOrigin } = performance;
  Object.defineProperty(performance, "timeOrigin", {
    get(): number {
      read();
      return timeOrigin;
    },
  });
  beforeCalls(process.hrtime, "bigint", read);
  for (const name of ["hrtime", "uptime"]) beforeCalls(process, name, read);
}

/** The first stack frame outside the preloaded code and V8. */
function caller(): string {
  const frames = String(new Error().stack).split("\n").slice(1);
  return frames.find((frame) => !frame.includes(__filename) && !frame.endsWith("(<anonymous>)")) ?? "";
}

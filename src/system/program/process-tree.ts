// Plugins often run behind a launcher, such as `go run` or `npx`, so stopping one means stopping all that it started.
// They stay in this process's group and session: in their own they would lose the terminal, and survive a group's kill.
import { type ChildProcessWithoutNullStreams as Child, type ChildProcess, spawnSync } from "node:child_process";
import spawn from "cross-spawn";
import { quietly } from "../errors.js";
import type { ProgramContext } from "./context.js";
import { familyOf } from "./process-table.js";

const IS_WINDOWS = process.platform === "win32";
const ENDING_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT"] as const;
const MARK_VARIABLE = "STROP_PLUGIN_RUN";
const GRACE_MILLISECONDS = 500;
const POLL_MILLISECONDS = 10;
/** Each line lists the programs that are running. Its input ends when this process does, however that happens. */
const WATCHDOG = `
  end() {
    kill -STOP $1 || return
    for child in $(cat /proc/$1/task/*/children || pgrep -P $1); do end $child; done
    kill -9 $1
  }
  while read -r line; do pids=$line; done
  for pid in $pids; do end $pid; done`;

/** Each with its value of the mark. */
const running = new Map<Child, string>();
let started = 0;
let watchdog: ChildProcess | undefined;

/** Starts a program that ends when this process does, at the latest. */
export function startTied(program: string, args: readonly string[], { cwd, env }: ProgramContext): Child {
  // Unlike Node's spawn, this one starts Windows' .cmd shims, and quotes their arguments. There, Node does the tying.
  if (IS_WINDOWS) return spawn(program, args, { cwd, env }) as Child;
  const mark = `${process.pid}.${performance.timeOrigin}.${started++}`;
  // Before the start, as the program may be quick to bring a signal about.
  if (running.size === 0) for (const signal of ENDING_SIGNALS) process.prependListener(signal, passOn);
  try {
    const child = spawn(program, args, { cwd, env: { ...env, [MARK_VARIABLE]: mark } }) as Child;
    running.set(child, mark);
    child.once("exit", tellWatchdog).once("close", () => {
      running.delete(child);
      release();
    });
    tellWatchdog();
    return child;
  } finally {
    release();
  }
}

export function killTree(child: Child): void {
  if (!IS_WINDOWS) send("SIGKILL", familyOf(livePids([child]), marksOf([child])));
  else if (child.pid) spawnSync("taskkill", ["/pid", String(child.pid), "/t", "/f"], { windowsHide: true });
}

/** The programs get a moment to clean up, as `docker run` needs to stop its container. */
function passOn(signal: NodeJS.Signals): void {
  const children = [...running.keys()];
  const marks = marksOf(children);
  let family = familyOf(livePids(children), marks);
  send(signal, family);
  const deadline = Date.now() + GRACE_MILLISECONDS;
  while (family.length > 0 && Date.now() < deadline) {
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, POLL_MILLISECONDS);
    family = familyOf(family, marks);
  }
  send("SIGKILL", family);
  running.clear();
  tellWatchdog();
  release();
  // A program that uses the library may handle the signal itself, and is about to.
  if (process.listenerCount(signal) === 0) process.kill(process.pid, signal);
}

function tellWatchdog(): void {
  const pids = livePids([...running.keys()]);
  if (pids.length > 0) watchdog ??= startWatchdog();
  watchdog?.stdin?.write(`${pids.join(" ")}\n`);
}

function startWatchdog(): ChildProcess {
  const shell = spawn("/bin/sh", ["-c", WATCHDOG], { env: {}, detached: true, stdio: ["pipe", "ignore", "ignore"] });
  // Without a shell, only what this process can see coming is handled.
  shell.on("error", () => {}).unref();
  shell.stdin?.on("error", () => {});
  return shell;
}

function release(): void {
  if (running.size > 0) return;
  for (const signal of ENDING_SIGNALS) process.off(signal, passOn);
  // Not at once, so that programs that run one after another share a watchdog.
  setImmediate(() => {
    if (running.size > 0) return;
    watchdog?.stdin?.end();
    watchdog = undefined;
  });
}

/** The number of one that has exited may be another process's by now. */
function livePids(children: readonly Child[]): number[] {
  return children.flatMap(({ pid, exitCode, signalCode }) => (pid && exitCode === null && !signalCode ? pid : []));
}

function marksOf(children: readonly Child[]): string[] {
  return children.filter((child) => running.has(child)).map((child) => `${MARK_VARIABLE}=${running.get(child)}`);
}

function send(signal: NodeJS.Signals, pids: readonly number[]): void {
  for (const pid of pids) quietly(() => process.kill(pid, signal));
}

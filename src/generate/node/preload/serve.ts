// Runs a plugin's script once for each request. Its modules start afresh each time, and only compiling is saved.
import { readSync, writeFileSync } from "node:fs";
import { Readable, Writable } from "node:stream";
import { setFlagsFromString } from "node:v8";
import { announcedLength, HEADER_BYTES, withHeader } from "../protocol.js";
import { reuseCompiledCode } from "./compiled-code.js";
import { loader } from "./loader.js";
import type { Notes } from "./notes.js";
import { loadTranspilerOnUse } from "./protoplugin.js";

/** Libraries that are slow to set up, and keep nothing from one use to the next that could reach a response. */
const KEPT = /[\\/]node_modules[\\/](typescript|dprint-node|@bufbuild[\\/]protobuf)[\\/]/;
/** Optimising early and collecting in threads take cores from the other processes. Later V8s lack the first flag. */
const NODE_20_FLAGS = "--interrupt-budget=500000 --semi-space-growth-factor=16 --no-parallel-scavenge";
const [STDIN, STDOUT] = [0, 1];

export function serve(notes: Notes, cacheFolder: string | undefined): void {
  if (process.version.startsWith("v20.")) setFlagsFromString(NODE_20_FLAGS);
  const saveCompiledCode = reuseCompiledCode(notes, cacheFolder);
  loadTranspilerOnUse();
  const exit = process.exit.bind(process);
  const giveUp = (): never => exit(1);
  let output: Uint8Array[] = [];
  let hasExited = false;

  const write = (chunk: Uint8Array, _: string, done: () => void): void => {
    if (!hasExited) output.push(Buffer.from(chunk));
    done();
  };
  replaceStream("stdout", new Writable({ write }));
  // Some warnings are given once in a process, so only a plain start prints the right ones.
  replaceStream("stderr", new Writable({ write: giveUp }));
  process.exit = ((code = process.exitCode) => {
    if (code) giveUp();
    hasExited = true;
  }) as typeof process.exit;

  const runNext = (): void => {
    const header = readBytes(HEADER_BYTES);
    if (header === undefined) {
      saveCompiledCode();
      exit(0);
    }
    const request = readBytes(announcedLength(header as Buffer)) ?? giveUp();
    replaceStream("stdin", Readable.from([request], { objectMode: false }));
    [output, hasExited] = [[], false];
    for (const path of Object.keys(loader._cache)) if (!KEPT.test(path)) delete loader._cache[path];
    loader._load(process.argv[1] as string, null, true);
  };
  loader.runMain = runNext;
  // With nothing left to do, a plain start would end here.
  process.on("beforeExit", (code) => {
    if (code !== 0) giveUp();
    writeFileSync(STDOUT, withHeader(output));
    setImmediate(runNext);
  });
}

function replaceStream(name: "stdin" | "stdout" | "stderr", value: Readable | Writable): void {
  Object.defineProperty(process, name, { value, configurable: true });
}

/** Nothing at the end of the input. */
function readBytes(length: number): Buffer | undefined {
  const bytes = Buffer.allocUnsafe(length);
  for (let filled = 0; filled < length; ) {
    const count = readSync(STDIN, bytes, filled, length - filled, null);
    if (count === 0) return undefined;
    filled += count;
  }
  return bytes;
}

// node watch-round.mjs EDIT COMMAND...   runs a watch, makes the edit, and prints the report of the round that follows.
// Its time in seconds goes to standard error: from the edit on, less the wait for files to be still.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";

const QUIET_MS = 100;
/** For the watch to set itself up, and for the last output to arrive. */
const REST_MS = 2000;

const [edit, program, ...args] = process.argv.slice(2);
const { path, from, to } = JSON.parse(edit);
const watch = spawn(program, [...args, "--watch"]);
let report = [];
watch.stdout.on("data", (chunk) => report.push(chunk));
const ended = once(watch, "exit");

function roundEnd() {
  const watching = new Promise((resolve) => {
    watch.stderr.on("data", (chunk) => chunk.includes("Watching for changes") && resolve());
  });
  return Promise.race([watching, ended.then(() => Promise.reject(new Error("the watch has ended")))]);
}

await roundEnd();
await sleep(REST_MS);
const original = readFileSync(path, "utf8");
report = [];
const started = performance.now();
writeFileSync(path, original.replace(from, to));
await roundEnd();
const seconds = (performance.now() - started - QUIET_MS) / 1000;
await sleep(REST_MS);
watch.kill("SIGTERM");
await ended;
writeFileSync(path, original);
process.stdout.write(Buffer.concat(report));
process.stderr.write(String(seconds));

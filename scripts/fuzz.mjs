// Runs the targets of test/fuzz for longer than the tests do. Each new kind of fault is printed once, with its input.
// Usage: npm run fuzz -- [--seed N] [--count N] [--first N] [--target NAME]...
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { isMainThread, parentPort, Worker, workerData } from "node:worker_threads";
import { root } from "./paths.mjs";

const HANG_SECONDS = 10;
/** The stack is as small as the main thread's. */
const RESOURCE_LIMITS = { maxOldGenerationSizeMb: 512, stackSizeMb: 1 };

/** Cases run in a thread, so that one which hangs or fills the heap can be ended. */
async function work({ bundle, target, seed, first, end }) {
  const { caseOf, TARGETS } = await import(bundle);
  const samples = await TARGETS[target]();
  for (let index = first; index < end; index++) {
    const { input, crash } = caseOf(samples, seed, index);
    parentPort.postMessage({ index, input: Uint8Array.from(input) });
    const error = await crash();
    if (error) parentPort.postMessage({ fault: String(error.stack ?? error) });
  }
}

/** Resolves to the index at which to go on. */
function supervise(job, onFault) {
  const worker = new Worker(new URL(import.meta.url), { workerData: job, resourceLimits: RESOURCE_LIMITS });
  return new Promise((resolve, reject) => {
    let current;
    let timer;
    const abandon = (fault) => {
      onFault(current, fault);
      resolve(current.index + 1);
      worker.terminate();
    };
    worker.on("message", (message) => {
      if (message.fault) return onFault(current, message.fault);
      current = message;
      clearTimeout(timer);
      timer = setTimeout(() => abandon(`no answer in ${HANG_SECONDS} seconds`), HANG_SECONDS * 1000);
    });
    worker.on("error", (error) => (current ? abandon(String(error.stack)) : reject(error)));
    worker.on("exit", () => {
      clearTimeout(timer);
      resolve(job.end);
    });
  });
}

async function main() {
  const number = (initial) => ({ type: "string", default: String(initial) });
  const { values } = parseArgs({
    options: {
      seed: number(Date.now() % 1e6),
      count: number(2000),
      first: number(0),
      target: { type: "string", multiple: true },
    },
  });
  const { seed } = values;
  const { bundleSource } = await import("./bundle-source.mjs");
  const bundle = String(await bundleSource("test/fuzz/cases.ts"));
  const known = Object.keys((await import(bundle)).TARGETS);
  const kinds = new Set();
  for (const target of values.target ?? known) {
    if (!known.includes(target)) throw new Error(`the targets are ${known.join(", ")}`);
    let faults = 0;
    const onFault = ({ index, input }, fault) => {
      faults++;
      process.exitCode = 1;
      const kind = fault
        .replace(/".*"|\d+/g, "")
        .split("\n", 2)
        .join();
      if (kinds.has(kind)) return;
      kinds.add(kind);
      const saved = join(root, ".cache", `${target}-${seed}-${index}`);
      writeFileSync(saved, input);
      console.log(`${fault}\n  Input: ${saved}`);
      console.log(`  Again: npm run fuzz -- --target ${target} --seed ${seed} --first ${index} --count 1`);
    };
    const end = Number(values.first) + Number(values.count);
    for (let first = Number(values.first); first < end; )
      first = await supervise({ bundle, target, seed, first, end }, onFault);
    console.log(`${target}: ${values.count} cases of seed ${seed}, ${faults} faults`);
  }
}

await (isMainThread ? main() : work(workerData));

// Tries the limits of docs/limits.md under a cap on the heap and on processor time. Build first.
// Usage: node bench/limits/run.mjs [TEXT]...   where each TEXT is part of the names of the rows to run
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { writeFiles } from "../../test/support/files.mjs";
import { isolatedEnv, TOOLS } from "../references.mjs";
import { OTHERS } from "./others.mjs";
import { SCHEMAS } from "./schemas.mjs";

const HEAP_MEGABYTES = 1024;
const PROCESSOR_SECONDS = 10;
/** A tenth of the default, which takes most of those seconds to reach. */
const STROP_MAX_INPUT_MB = "200";

const SCHEMA_COMMANDS = ["build -o a.binpb", "lint", "format -o /dev/null", "breaking --against a.binpb"];

/** Says what is wrong, if anything. */
function attempt(folder, command, exits) {
  const [node, strop] = TOOLS.strop;
  const capped = [
    "-c",
    `ulimit -t ${PROCESSOR_SECONDS}; exec "$@" >/dev/null`,
    "sh",
    node,
    `--max-old-space-size=${HEAP_MEGABYTES}`,
  ];
  const options = {
    cwd: folder,
    env: { ...isolatedEnv(join(folder, ".home")), STROP_MAX_INPUT_MB },
    encoding: "utf8",
    maxBuffer: 2 ** 28,
  };
  const { status, signal, stderr } = spawnSync("sh", [...capped, strop, ...command.split(" ")], options);
  if (signal) return stderr.includes("heap") ? "out of memory" : `ended by ${signal}`;
  const isCrash = /internal error|call stack/.test(stderr);
  return isCrash || !exits.includes(status) ? `exit ${status}: ${stderr.slice(0, 200).trim()}` : undefined;
}

function runRow(name, content, commands) {
  const folder = mkdtempSync(join(tmpdir(), "strop-limits-"));
  writeFiles(folder, typeof content === "string" ? { "a.proto": content } : content);
  const results = commands.map(([command, exits]) => {
    const start = performance.now();
    const problem = attempt(folder, command, exits);
    if (problem) process.exitCode = 1;
    return `${command.split(" ")[0]} ${problem ? `FAILED (${problem})` : `${((performance.now() - start) / 1000).toFixed(1)} s`}`;
  });
  console.log(`${name}: ${results.join(", ")}`);
  rmSync(folder, { recursive: true });
}

const wanted = process.argv.slice(2);
const isWanted = ([name]) => wanted.length === 0 || wanted.some((text) => name.includes(text));
for (const [name, exit, write] of SCHEMAS.filter(isWanted)) {
  const commands = SCHEMA_COMMANDS.map((command) => [command, command === "lint" ? [0, 100] : [exit]]);
  runRow(name, write(), exit === 0 ? commands : commands.slice(0, 1));
}
for (const [name, command, exit, write] of OTHERS.filter(isWanted)) runRow(name, await write(), [[command, [exit]]]);

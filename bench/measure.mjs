import { spawnSync } from "node:child_process";
import { closeSync, mkdirSync, openSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "../scripts/paths.mjs";
import { isolatedEnv, TOOLS } from "./references.mjs";

/** How time(1) reports a process's peak resident memory. */
const TIME =
  process.platform === "darwin"
    ? { flags: ["-l"], peak: /(\d+)\s+maximum resident set size/, bytesPerUnit: 1 }
    : { flags: ["-f", "peak %M"], peak: /^peak (\d+)$/m, bytesPerUnit: 1024 };

/** Runs one tool on a row once. `out` is emptied first, and afterwards holds the output, standard output included. */
export function measure(tool, row, workspace, out) {
  rmSync(out, { recursive: true, force: true });
  mkdirSync(out, { recursive: true });
  if (!row.edit) return timeRun(tool, row, workspace, out);
  if (tool === "strop" && row.isWatched) {
    const driver = [process.execPath, join(root, "bench/watch-round.mjs"), JSON.stringify(row.edit)];
    const { stderr, bytes } = timeRun(tool, { ...row, exit: 0 }, workspace, out, driver);
    return { seconds: Number(stderr), bytes };
  }
  // buf keeps no results, so only Strop gains from a first run.
  if (tool === "strop") timeRun(tool, row, workspace, out);
  const path = join(workspace, row.edit.path);
  const original = readFileSync(path, "utf8");
  writeFileSync(path, original.replace(row.edit.from, row.edit.to));
  const sample = timeRun(tool, row, workspace, out);
  writeFileSync(path, original);
  return sample;
}

function timeRun(tool, row, workspace, out, driver = []) {
  const args = tool === "protoc" ? row.protoc(out, workspace) : row.args(out);
  const [program, ...rest] = timed([...driver, ...TOOLS[tool], ...args], out);
  const stdout = openSync(join(out, "stdout"), "w");
  const started = performance.now();
  const { status, stderr, error } = spawnSync(program, rest, {
    cwd: workspace,
    env: isolatedEnv(out),
    stdio: ["ignore", stdout, "pipe"],
    maxBuffer: Number.POSITIVE_INFINITY,
  });
  const seconds = (performance.now() - started) / 1000;
  closeSync(stdout);
  if (error) throw new Error(`the benchmark needs /usr/bin/time: ${error.message}`);
  if (status !== (row.exit ?? 0))
    throw new Error(`${row.name}: ${tool} exited with ${status}\n${stderr.subarray(0, 2000)}`);
  return { seconds, stderr, bytes: peakBytes(out) };
}

/** The command line that runs a command, and leaves in `out` what `peakBytes` reads. */
export function timed(command, out) {
  return ["/usr/bin/time", ...TIME.flags, "-o", join(out, "time"), ...command];
}

export function peakBytes(out) {
  return Number(TIME.peak.exec(readFileSync(join(out, "time"), "utf8"))[1]) * TIME.bytesPerUnit;
}

export function median(values) {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

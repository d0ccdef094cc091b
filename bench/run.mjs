// npm run bench -- [--runs N] [NAME...]   runs the rows whose names contain a NAME, or all.
import { existsSync, mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { availableParallelism, cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { measure, median } from "./measure.mjs";
import { installReferences } from "./references.mjs";
import { firstDifference } from "./results.mjs";
import { ROWS } from "./rows.mjs";

const COLUMNS = { Row: 21, Tool: 6, Time: 9, "Peak memory": 11, "Time / buf": 10, "Memory / buf": 12, Result: 20 };

function printCells(cells, filler = " ") {
  const padded = Object.values(COLUMNS).map((width, index) => (cells[index] ?? "").padEnd(width, filler));
  console.log(`| ${padded.join(" | ")} |`);
}

/** Prints the row's figures, and returns whether Strop and buf agree. */
async function runRow(row, runs, scratch) {
  const workspace = join(scratch, row.workspace.name);
  if (!existsSync(workspace)) {
    mkdirSync(workspace);
    row.workspace(workspace);
  }
  const outOf = (tool) => join(scratch, "out", tool);
  const tools = row.isAlone
    ? ["strop"]
    : ["strop", "buf", ...(row.protoc ? ["protoc"] : []), ...(row.floor ? ["node"] : [])];
  const samples = new Map(tools.map((tool) => [tool, []]));
  // The tools take turns, so that a change in the machine's load falls on all of them.
  for (let run = 0; run < runs; run++) {
    for (const [tool, taken] of samples) {
      taken.push(await (row.measure ?? measure)(tool, row, join(workspace, row.folder ?? ""), outOf(tool)));
    }
  }

  const ours = row.result.read(outOf("strop"));
  const difference = row.isAlone ? undefined : firstDifference(ours, row.result.read(outOf("buf")));
  const agreement = row.isAlone ? "" : difference ? "DIFFERENT " : "same ";
  const figure = (tool, key) => median(samples.get(tool).map((sample) => sample[key]));
  const lines = (row.parts ?? ["seconds"]).flatMap((part) => tools.map((tool) => [part, tool]));
  for (const [part, tool] of lines) {
    printCells([
      row.parts ? `${row.name}-${part}` : row.name,
      tool,
      `${figure(tool, part).toPrecision(3)} s`,
      `${Math.round(figure(tool, "bytes") / 1e6)} MB`,
      ...[part, "bytes"].map((key) => (row.isAlone ? "" : (figure(tool, key) / figure("buf", key)).toFixed(3))),
      tool === "strop" ? `${agreement}${ours.length} ${row.result.noun}` : "",
    ]);
  }
  if (difference) console.error(`${row.name}: ${difference}`);
  return difference === undefined;
}

async function main(scratch) {
  const { values, positionals } = parseArgs({ options: { runs: { type: "string" } }, allowPositionals: true });
  if (values.runs !== undefined && !/^[1-9]\d*$/.test(values.runs)) throw new Error("--runs takes a number from 1 up");
  const unknown = positionals.find((part) => !ROWS.some(({ name }) => name.includes(part)));
  if (unknown) throw new Error(`no row is named ${unknown}; the rows are ${ROWS.map(({ name }) => name).join(", ")}`);
  const rows = ROWS.filter(({ name }) => positionals.length === 0 || positionals.some((part) => name.includes(part)));

  installReferences();
  console.log(`${availableParallelism()} cores (${cpus()[0]?.model}), ${process.platform}, Node ${process.version}\n`);
  printCells(Object.keys(COLUMNS));
  printCells([], "-");
  const agreements = [];
  for (const row of rows) agreements.push(await runRow(row, Number(values.runs ?? row.runs), scratch));
  return agreements.every(Boolean);
}

const scratch = mkdtempSync(join(tmpdir(), "strop-bench-"));
try {
  if (!(await main(scratch))) process.exitCode = 1;
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
} finally {
  rmSync(scratch, { recursive: true, force: true });
}

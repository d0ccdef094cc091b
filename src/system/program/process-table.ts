// Finds what a program has started. It has to be synchronous, since this process may be about to end.
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { quietly } from "../errors.js";
import { groupBy } from "../util/group-by.js";

interface Row {
  readonly pid: number;
  readonly parent: number;
  readonly group: number;
}

const HAS_PROC = process.platform === "linux";

/**
 * Those of the processes that still run, with their descendants. On Linux that includes one whose parent has ended,
 * if it is still in this process's group and has inherited one of the `marks`, each a `NAME=value` of the environment.
 */
export function familyOf(pids: readonly number[], marks: readonly string[]): number[] {
  const rows = processTable();
  if (rows.length === 0) return [...pids];
  const ownGroup = rows.find(({ pid }) => pid === process.pid)?.group;
  const isMarked = ({ pid, group }: Row): boolean =>
    HAS_PROC && group === ownGroup && marks.some((mark) => procFile(pid, "environ").includes(`${mark}\0`));
  const family = new Set(rows.filter((row) => pids.includes(row.pid) || isMarked(row)).map(({ pid }) => pid));
  const children = groupBy(rows, ({ parent }) => [String(parent)]);
  for (const member of family) for (const { pid } of children.get(String(member)) ?? []) family.add(pid);
  return [...family];
}

/** Without zombies. Slim containers have no `ps`. */
function processTable(): Row[] {
  const lines = HAS_PROC
    ? (quietly(() => readdirSync("/proc")) ?? [])
        .filter((name) => /^\d+$/.test(name))
        .map((pid) => procFile(Number(pid), "stat").replace(/\(.*\)/s, ""))
    : (spawnSync("/bin/ps", ["-A", "-o", "pid=,state=,ppid=,pgid="], { encoding: "utf8" }).stdout ?? "").split("\n");
  return lines.flatMap((line) => {
    const [pid, state = "Z", parent, group] = line.trim().split(/\s+/, 4);
    return state.startsWith("Z") ? [] : { pid: Number(pid), parent: Number(parent), group: Number(group) };
  });
}

function procFile(pid: number, name: string): string {
  return quietly(() => readFileSync(`/proc/${pid}/${name}`, "latin1")) ?? "";
}

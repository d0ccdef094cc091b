import { spawnSync } from "node:child_process";
import { chmodSync, chownSync, linkSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { strop, workspace } from "../../support/cli.js";
import { filesIn } from "../../support/files.mjs";
import { BIN, start } from "../../support/process.js";

const [UNTIDY, TIDY] = ["message     Abc{}      // Kept.\n", "message Abc {} // Kept.\n"];
const isRoot = process.getuid?.() === 0;

const preloading = (code: string) => [
  "--require",
  join(workspace({ "preload.cjs": `const fs = require("fs"), real = { ...fs };\n${code}` }), "preload.cjs"),
];
const failure = (code: string) => `Object.assign(new Error("${code}"), { code: "${code}", syscall: "x" })`;
/** Does this when a write in place is half done. */
const midway = (trouble: string) =>
  preloading(`let isFirst = true;
    fs.writeSync = (fd, bytes, from, length, at) => {
      if (at !== 0 || !isFirst) return real.writeSync(fd, bytes, from, length, at);
      isFirst = false;
      real.writeSync(fd, bytes, 0, length - 9, 0);
      ${trouble};
    };`);
const KILL = 'process.kill(process.pid, "SIGKILL")';

function linked(files: Record<string, string>, path: string) {
  const cwd = workspace(files);
  linkSync(join(cwd, path), join(cwd, "twin"));
  return cwd;
}

describe.skipIf(process.platform === "win32")("a file with another name", () => {
  test.each([
    ["format -w", "d/a.proto", UNTIDY],
    ["lint --fix", "d/a.proto", 'syntax = "proto3";\nimport "google/protobuf/empty.proto";\nmessage Abc {} // Kept.\n'],
    ["config migrate", "buf.yaml", "# Kept.\nversion: v1\n"],
    ["lint --update-baseline", "strop.baseline.yaml", "version:       v1 # Kept, and long enough to be torn.\n"],
    ["dep prune", "buf.lock", "version: v2\n"],
  ])("keeps it under %s, and is whole again after a killed run", async (command, path, content) => {
    const files = { "buf.yaml": "version: v2\n", "d/a.proto": TIDY, [path]: content };
    const [model, cwd] = [linked(files, path), linked(files, path)];
    const { exit } = await strop(command.split(" "), { cwd: model });
    const result = filesIn(model);
    expect(result[path]).not.toBe(content);
    expect(result.twin).toBe(result[path]);

    expect(await start(command.split(" "), { cwd, nodeArgs: midway(KILL) }).ended).toMatchObject({ signal: "SIGKILL" });
    expect([content, result[path]]).not.toContain(filesIn(cwd)[path]);
    expect(await strop(command.split(" "), { cwd })).toMatchObject({ exit });
    expect(filesIn(cwd)).toEqual(result);
  });

  test("is put back when the disk fills up", async () => {
    const cwd = linked({ "a.proto": UNTIDY, "b.proto": UNTIDY }, "b.proto");
    const nodeArgs = midway(`throw ${failure("ENOSPC")}`);
    expect(await start(["format", "-w"], { cwd, nodeArgs }).ended).toMatchObject({ exit: 1 });
    expect(filesIn(cwd)).toEqual({ "a.proto": UNTIDY, "b.proto": UNTIDY, twin: UNTIDY });
  });

  test("is not put back over an edit made since", async () => {
    const cwd = linked({ "a.proto": UNTIDY }, "a.proto");
    await start(["format", "-w"], { cwd, nodeArgs: midway(KILL) }).ended;
    const mine = "message Mine {} // Longer than the file was before.\n";
    writeFileSync(join(cwd, "a.proto"), mine);
    await strop(["format", "-w"], { cwd });
    expect(filesIn(cwd)).toEqual({ "a.proto": mine, twin: mine });
  });
});

test.each([
  [2, false],
  [1000, true],
])("a file that is busy for %i renames is written, in place: %s", async (times, isInPlace) => {
  const cwd = workspace({ "a.proto": UNTIDY });
  const { ino } = statSync(join(cwd, "a.proto"));
  const nodeArgs = preloading(`let left = ${times};
    fs.renameSync = (...paths) => { if (left-- > 0) throw ${failure("EBUSY")}; real.renameSync(...paths); };`);
  expect(await start(["format", "-w"], { cwd, nodeArgs }).ended).toMatchObject({ exit: 0 });
  expect(filesIn(cwd)).toEqual({ "a.proto": TIDY });
  expect(statSync(join(cwd, "a.proto")).ino === ino).toBe(isInPlace);
});

test.skipIf(process.platform === "win32")("in a read-only folder, the journal is kept elsewhere", async () => {
  const cwd = workspace({ "a.proto": UNTIDY });
  const env = { TMPDIR: workspace() };
  // Root is refused nothing, so the refusal is staged.
  const shut = preloading(`fs.openSync = (path, flags, mode) => {
    if (flags === "wx" && path.startsWith(process.cwd())) throw ${failure("EACCES")};
    return real.openSync(path, flags, mode);
  };`);
  await start(["format", "-w"], { cwd, env, nodeArgs: [...shut, ...midway(KILL)] }).ended;
  expect(Object.keys(filesIn(env.TMPDIR))).toHaveLength(1);
  expect(await start(["format", "-w"], { cwd, env, nodeArgs: shut }).ended).toMatchObject({ exit: 0 });
  expect([filesIn(cwd), filesIn(env.TMPDIR)]).toEqual([{ "a.proto": TIDY }, {}]);
});

test.runIf(isRoot).each([0o777, 0o555])("another user's file stays theirs, in a folder of mode %i", (mode) => {
  const cwd = workspace({ "a.proto": UNTIDY });
  const [path, scratch] = [join(cwd, "a.proto"), workspace()];
  chownSync(path, 1234, 5678);
  for (const [each, bits] of [
    [path, 0o666],
    [cwd, mode],
    [scratch, 0o777],
  ])
    chmodSync(each, bits);
  const becomesNobody = preloading(`fs.statSync = (...args) => {
    if (String(args[0]).endsWith(".proto") && args[1] && process.geteuid() === 0) { process.setegid(65534); process.seteuid(65534); }
    return real.statSync(...args);
  };`);
  const { status, stderr } = spawnSync(process.execPath, [...becomesNobody, BIN, "format", "-w"], {
    cwd,
    env: { TMPDIR: scratch },
  });
  expect([status, String(stderr)]).toEqual([0, ""]);
  expect(filesIn(cwd)).toEqual({ "a.proto": TIDY });
  expect(statSync(path)).toMatchObject({ uid: 1234, gid: 5678 });
});

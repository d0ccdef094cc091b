// node save-bytecode.cjs COMMAND: V8 compiles a function when it is first called, so this runs typical lines of the
// command before it saves the bytecode. Without a command, it saves what all others start from.
const { mkdtempSync, rmSync } = require("node:fs");
const { tmpdir } = require("node:os");
const { join } = require("node:path");

const scratch = mkdtempSync(join(tmpdir(), "strop-bytecode-"));
const IMAGE = ["-o", join(scratch, "image.binpb")];
const V1 = ["--config", '{"version":"v1","lint":{"use":["DEFAULT"],"ignore":["old"]},"breaking":{"use":["WIRE"]}}'];
const OTHER = "../custom-rules/proto";
const RUNS = {
  build: [IMAGE, [OTHER, ...V1, ...IMAGE]],
  lint: [[], [OTHER, ...V1], ["--config", '{"version":"v2","lint":{"use":["COMMENTS"]}}', "--error-format=json"]],
  breaking: [
    ["--against", OTHER],
    [OTHER, ...V1, "--against", OTHER, "--error-format=json"],
  ],
  format: [[], [OTHER, ...V1, "-o", join(scratch, "formatted")]],
};

const command = process.argv[2];
const pending = command ? RUNS[command].map((args) => [command, ...args]) : [["check"]];
const setArguments = () => process.argv.splice(2, Number.POSITIVE_INFINITY, ...pending.shift());
process.env.BUF_CACHE_DIR = scratch;
setArguments();
const { run, saveBytecode } = require("../dist/strop.js");

process.on("beforeExit", () => {
  if (pending.length > 0) {
    setArguments();
    return void setImmediate(run, "common");
  }
  rmSync(scratch, { recursive: true, force: true });
  saveBytecode("common", command);
  if (command) return;
  run("rest");
  for (const load of Object.values(run("extras"))) load();
  for (const name of ["rest", "extras"]) saveBytecode(name);
});

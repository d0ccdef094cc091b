#!/usr/bin/env node
// Becomes dist/strop.js. On a small workspace, parsing Strop takes longer than running it, so its scripts are loaded
// with the bytecode that the build saved. Under another Node there is none, and they are parsed as usual.
const { existsSync, readFileSync } = require("node:fs");
const { join } = require("node:path");
const { Script } = require("node:vm");

/** By their bytecode files. */
const scripts = new Map();
let extras;

function run(name) {
  const bytecodeFile = join(__dirname, `${name}-${process.version}-${process.platform}-${process.arch}.bytecode`);
  if (!scripts.has(bytecodeFile)) {
    const filename = join(__dirname, `${name}.js`);
    const cachedData = existsSync(bytecodeFile) ? readFileSync(bytecodeFile) : undefined;
    scripts.set(bytecodeFile, new Script(readFileSync(filename, "latin1"), { filename, cachedData }));
  }
  const exported = {};
  scripts.get(bytecodeFile).runInThisContext()(requireWithExtras, exported);
  return exported;
}

function requireWithExtras(name) {
  if (!name.startsWith("extra:")) return require(name);
  extras ??= run("extras");
  return extras[name]();
}

run("bundle");
// Node would take the heap apart first, which is slow after a large run.
if (require.main === module) process.on("beforeExit", () => process.exitCode !== undefined && process.exit());

module.exports = { run, scripts };

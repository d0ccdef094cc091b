#!/usr/bin/env node
// Becomes dist/strop.js. On a small workspace, parsing Strop takes longer than running it, so its scripts are loaded
// with saved bytecode. That suits one version of Node, and holds only the functions that ran. So each command has its
// own, which its first run under this Node saves, if this folder can be written to.
const fs = require("node:fs");
const { join } = require("node:path");
const { Script } = require("node:vm");

const COMMAND = /^[a-z][a-z-]*$/.exec(process.argv[2] ?? "")?.[0];
/** Stands for the commands that have no bytecode of their own. */
const ANY_COMMAND = "any";

/** Those that have been loaded, by name. */
const scripts = new Map();

function bytecodeFile(name, command) {
  return join(__dirname, "bytecode", `${name}-${command}-${process.version}-${process.platform}-${process.arch}`);
}

function load(name) {
  const filename = join(__dirname, `${name}.js`);
  const own = bytecodeFile(name, COMMAND);
  const saved = [own, bytecodeFile(name, ANY_COMMAND)].find(fs.existsSync);
  const cachedData = saved && fs.readFileSync(saved);
  const script = new Script(fs.readFileSync(filename, "latin1"), { filename, cachedData });
  return { script, isSaved: saved === own && !script.cachedDataRejected };
}

/** Gives the functions that load the script's modules. */
function run(name) {
  const loaded = { ...(scripts.get(name) ?? load(name)), modules: {} };
  scripts.set(name, loaded);
  loaded.script.runInThisContext()(requireAcross, loaded.modules);
  return loaded.modules;
}

/** The scripts ask for each other's modules as `SCRIPT:PATH`. */
function requireAcross(id) {
  const name = /^(common|rest|extras):/.exec(id)?.[1];
  return name ? (scripts.get(name)?.modules ?? run(name))[id]() : require(id);
}

function saveBytecode(name, command = ANY_COMMAND) {
  const file = bytecodeFile(name, command);
  const staged = `${file}.${process.pid}`;
  try {
    fs.accessSync(join(__dirname, "bytecode"), fs.constants.W_OK);
    fs.writeFileSync(staged, scripts.get(name).script.createCachedData());
    fs.renameSync(staged, file);
  } catch {
    // The next run parses the script, and gives the same results.
    if (fs.existsSync(staged)) fs.unlinkSync(staged);
  }
}

function finish() {
  if (process.exitCode === undefined) return;
  const didItsWork = COMMAND && process.exitCode !== 1 && !process.argv.some((arg) => /^(-h|--help)$/.test(arg));
  for (const [name, { isSaved }] of scripts) if (didItsWork && !isSaved) saveBytecode(name, COMMAND);
  // Node would take the heap apart first, which is slow after a large run.
  process.exit();
}

if (require.main === module) process.on("beforeExit", finish);
run("common");

module.exports = { run, saveBytecode };

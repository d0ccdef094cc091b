#!/usr/bin/env node
// Becomes dist/strop.js. On a small workspace, parsing Strop takes longer than running it, so the bundle is loaded
// with the bytecode that the build saved. Under another Node there is none, and the bundle is parsed as usual.
const { existsSync, readFileSync } = require("node:fs");
const { join } = require("node:path");
const { Script } = require("node:vm");

const filename = join(__dirname, "bundle.js");
const bytecodeFile = join(__dirname, `bundle-${process.version}-${process.platform}-${process.arch}.bytecode`);
const cachedData = existsSync(bytecodeFile) ? readFileSync(bytecodeFile) : undefined;
const script = new Script(readFileSync(filename, "utf8"), { filename, cachedData });

script.runInThisContext()(require);

module.exports = { script, bytecodeFile };

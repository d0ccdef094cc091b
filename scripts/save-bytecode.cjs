// V8 compiles a function when it is first called, so this runs typical commands before it saves the bytecode.
const { writeFileSync } = require("node:fs");

const [first, ...others] = [["lint"], ["lint", "--config", '{"version":"v1"}'], ["build", "-o", "-"]];

process.argv.splice(2, Number.POSITIVE_INFINITY, ...first);
const { script, bytecodeFile } = require("../dist/strop.js");

process.on("beforeExit", () => {
  const args = others.shift();
  if (!args) return writeFileSync(bytecodeFile, script.createCachedData());
  process.argv.splice(2, Number.POSITIVE_INFINITY, ...args);
  setImmediate(script.runInThisContext(), require);
});

// V8 compiles a function when it is first called, so this runs typical commands before it saves the bytecode.
const { writeFileSync } = require("node:fs");

const [first, ...others] = [
  ["lint"],
  ["lint", "--config", '{"version":"v1"}'],
  ["lint", "--config", '{"version":"v2","lint":{"use":["COMMENTS"]}}', "--error-format=json"],
  ["build", "-o", "-"],
];

process.argv.splice(2, Number.POSITIVE_INFINITY, ...first);
const { run, scripts } = require("../dist/strop.js");

process.on("beforeExit", () => {
  const args = others.shift();
  if (args) {
    process.argv.splice(2, Number.POSITIVE_INFINITY, ...args);
    setImmediate(run, "bundle");
    return;
  }
  for (const load of Object.values(run("extras"))) load();
  for (const [file, script] of scripts) writeFileSync(file, script.createCachedData());
});

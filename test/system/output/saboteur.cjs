// Preloaded into the command. At the Nth call that changes the disk, it sends a signal or fails: SABOTAGE="3 SIGKILL".
const fs = require("node:fs");
const { constants } = require("node:os");

const [nth, trouble] = process.env.SABOTAGE.split(" ");
const LESSER_CALLS = process.env.STROP_THOROUGH ? ["openSync", "fchmodSync", "mkdirSync"] : [];
const CALLS = ["writeFileSync", "renameSync", "rmSync", ...LESSER_CALLS];
let count = 0;
let depth = 0;

function sabotage(name, [target, content], original) {
  if (name === "writeFileSync" && trouble !== "SIGINT") original(target, Buffer.from(content).subarray(0, 3));
  fs.writeSync(2, `sabotaged ${name}\n`);
  if (trouble.startsWith("SIG")) {
    process.kill(process.pid, trouble);
    return;
  }
  const path = typeof target === "string" ? target : undefined;
  throw Object.assign(new Error(trouble), { code: trouble, errno: -constants.errno[trouble], syscall: name, path });
}

for (const name of CALLS) {
  const original = fs[name];
  fs[name] = (...args) => {
    const isStep = depth++ === 0 && (name !== "openSync" || /[wa]/.test(args[1]));
    try {
      if (isStep && ++count === Number(nth)) sabotage(name, args, original);
      return original(...args);
    } finally {
      depth--;
    }
  };
}

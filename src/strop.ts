import { processHost } from "./commands/frame/process-host.js";
import { run } from "./commands/frame/run.js";
import { THREAD_VARIABLE } from "./engine/thread-variable.js";

if (process.env[THREAD_VARIABLE]) {
  void import("./engine/thread.js").then(({ runThread }) => runThread());
} else {
  void run(process.argv.slice(2), processHost()).then((exitCode) => {
    process.exitCode = exitCode;
  });
}

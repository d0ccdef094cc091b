import { processHost } from "./commands/frame/process-host.js";
import { run } from "./commands/frame/run.js";
import { THREAD_TASKS } from "./commands/frame/thread-tasks.js";
import { THREAD_VARIABLE } from "./engine/threads/environment-mark.js";

if (process.env[THREAD_VARIABLE]) {
  void import("./engine/threads/thread.js").then(({ runThread }) => runThread(THREAD_TASKS));
} else {
  void run(process.argv.slice(2), processHost()).then((exitCode) => {
    process.exitCode = exitCode;
  });
}

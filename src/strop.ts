import { processHost } from "./commands/frame/process-host.js";
import { run } from "./commands/frame/run.js";

void run(process.argv.slice(2), processHost()).then((exitCode) => {
  process.exitCode = exitCode;
});

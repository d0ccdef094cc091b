import { COMPLETION_SCRIPTS } from "./completion/scripts.js";
import { defineCommand, EXIT_OK } from "./frame/command.js";
import { UsageFailure } from "./frame/parse.js";

const SHELLS = [...COMPLETION_SCRIPTS.keys()].join(", ");

export const command = defineCommand({
  details: `The shell is one of ${SHELLS}. In bash, for example: source <(strop completion bash)`,
  arguments: ["<shell>"],
  flags: {},
  async run([shell = ""], _flags, { stdout }): Promise<number> {
    const script = COMPLETION_SCRIPTS.get(shell);
    if (!script) throw new UsageFailure(`unknown shell ${JSON.stringify(shell)}; use one of ${SHELLS}`);
    stdout.write(script);
    return EXIT_OK;
  },
});

import { COMPLETION_SCRIPTS } from "./completion/scripts.js";
import { defineCommand, EXIT_OK } from "./frame/command.js";
import { booleanFlag } from "./frame/flags.js";
import { programName } from "./frame/identity.js";
import { UsageFailure } from "./frame/parse.js";

const SHELLS = [...COMPLETION_SCRIPTS.keys()].join(", ");

export const command = defineCommand({
  details: `The shell is one of ${SHELLS}. In bash, for example: source <(strop completion bash)`,
  arguments: ["[shell]"],
  choices: [...COMPLETION_SCRIPTS.keys()],
  flags: {
    helpTree: booleanFlag("List the shells"),
    noDescriptions: booleanFlag("Has no effect: the words come without descriptions", { hidden: true }),
  },
  async run([shell = ""], { helpTree }, context): Promise<number> {
    if (helpTree) {
      for (const name of COMPLETION_SCRIPTS.keys()) context.stdout.write(`${name}\n`);
      return EXIT_OK;
    }
    if (shell === "") throw new UsageFailure(`name a shell: one of ${SHELLS}`);
    const script = COMPLETION_SCRIPTS.get(shell);
    if (!script) throw new UsageFailure(`unknown shell ${JSON.stringify(shell)}; use one of ${SHELLS}`);
    context.stdout.write(script(programName(context)));
    return EXIT_OK;
  },
});

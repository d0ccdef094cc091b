import { workspaceHere } from "../check/extra-rules.js";
import { explain, isBuiltIn } from "../check/report/explain.js";
import { defineCommand, EXIT_OK } from "./frame/command.js";

export const command = defineCommand({
  details: "Takes the ID of a lint or breaking rule, or of a category, in any case.",
  arguments: ["<rule>"],
  flags: {},
  async run([id = ""], _flags, context): Promise<number> {
    context.stdout.write(explain(id, isBuiltIn(id) ? [] : (await workspaceHere(context)).extraRules));
    return EXIT_OK;
  },
});

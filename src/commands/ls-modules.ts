import { defineCommand, EXIT_OK } from "./frame/command.js";
import { choiceFlag, stringFlag } from "./frame/flags.js";
import { formatModules, listModules } from "./inventory/modules.js";

export const command = defineCommand({
  details: "The config is the buf.yaml or buf.work.yaml in the current folder.",
  flags: {
    config: stringFlag("file", "Use this buf.yaml, given as a path or as inline YAML or JSON"),
    format: choiceFlag("format", ["path", "name", "json"], "What to print for each module (path by default)"),
  },
  async run(_args, { config, format = "path" }, { cwd, stdout }): Promise<number> {
    stdout.write(formatModules(await listModules(cwd, config), format));
    return EXIT_OK;
  },
});
